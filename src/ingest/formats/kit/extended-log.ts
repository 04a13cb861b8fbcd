import { createRecordBuilder } from '../../fields/build-record.ts';
import { REJECTED, SKIPPED } from '../../fields/outcomes.ts';
import type { TimeContext } from '../../fields/time.ts';
import type { LineParser } from '../../record.ts';
import type { Proposal } from './format.ts';
import { splitTokens } from './quoted-fields.ts';
import {
  collectValues,
  columnSources,
  createResolver,
  describeColumns,
  type Mapping,
  mappingFor,
  type Schema,
  type Source,
} from './schema.ts';

// The W3C extended log format: https://www.w3.org/TR/WD-logfile.html

export const FIELDS_DIRECTIVE = '#Fields';

/** A product's default columns, for lines that have lost their header, as grep's output has. */
export interface DefaultColumns {
  pattern: RegExp;
  names: string;
}

interface Plan {
  width: number;
  sources: Source<number>[];
}

/** The names that the #Fields lines among `lines` declare, each once. */
export function declaredNames(lines: string[]): string[] {
  return [...new Set(lines.filter((line) => line.startsWith(FIELDS_DIRECTIVE)).flatMap(namesIn))];
}

function namesIn(directive: string): string[] {
  return directive.slice(FIELDS_DIRECTIVE.length).match(/[^\s:]\S*/g) ?? [];
}

export function proposeExtendedLog(
  schema: Schema,
  names: string[],
  chosen?: Mapping,
): Proposal<Mapping> {
  const mapping = mappingFor(names, chosen);
  const columns = describeColumns(names, createResolver(schema, mapping));
  return { name: schema.name, settings: mapping, columns };
}

export function createExtendedLogParser(
  schema: Schema,
  defaults: DefaultColumns[],
  mapping: Mapping,
  context: TimeContext,
): LineParser {
  const resolve = createResolver(schema, mapping);
  const build = createRecordBuilder(context);
  const planOf = (names: string[]): Plan => ({
    width: names.length,
    sources: columnSources(names, resolve),
  });
  const fallbacks = defaults.map(({ pattern, names }) => ({
    pattern,
    ...planOf(names.split(/\s+/)),
  }));
  let declared: Plan | undefined;

  return (line) => {
    if (line.startsWith('#')) {
      if (line.startsWith(FIELDS_DIRECTIVE)) declared = planOf(namesIn(line));
      return SKIPPED;
    }
    const cells = splitCells(line);
    if (!cells) return REJECTED.cutOff;
    const fits = cells.length === declared?.width;
    const plan = fits ? declared : fallbacks.find(({ pattern }) => pattern.test(line));
    if (!plan) return declared ? REJECTED.columnCount : REJECTED.otherFormat;
    const values = collectValues(plan.sources, (place) => cells[place]);
    // Firewalls and mail servers write this format too.
    if ((values.status ?? values.method ?? values.userAgent) === undefined)
      return REJECTED.noRequest;
    schema.decode?.(values);
    return build(values);
  };
}

/** Null if a quoted value is never closed. */
function splitCells(line: string): string[] | null {
  const cells = line.trimEnd().split(line.includes('\t') ? '\t' : ' ');
  if (!line.includes('"')) return cells;
  if (line.includes('\t')) return cells.map((cell) => cell.replace(/^"(.*)"$/, '$1'));
  const tokens = splitTokens(line);
  if (tokens.at(-1)?.isClosed === false) return null;
  return tokens.map(({ text, isQuoted }) => (isQuoted ? text.replaceAll('""', '"') : text));
}
