import { createRecordBuilder } from '../../fields/build-record.ts';
import { REJECTED, SKIPPED } from '../../fields/outcomes.ts';
import type { TimeContext } from '../../fields/time.ts';
import { type LineOutcome, type LineParser, NEW_HEADER } from '../../record.ts';
import type { Outline, Span } from '../../scanner/outline.ts';
import type { Proposal } from './format.ts';
import { splitTokens, tokenSpan } from './quoted-fields.ts';
import {
  collectValues,
  columnSources,
  createResolver,
  describeColumns,
  type Mapping,
  mappingFor,
  outlineUnder,
  type Schema,
  type Source,
  spanOf,
} from './schema.ts';

// The W3C extended log format: https://www.w3.org/TR/WD-logfile.html

const FIELDS_DIRECTIVE = '#Fields';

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

  function parse(line: string): LineOutcome {
    if (line.startsWith(FIELDS_DIRECTIVE)) {
      declared = planOf(namesIn(line));
      return NEW_HEADER;
    }
    if (line.startsWith('#')) return SKIPPED;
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
  }

  function outline(line: string): Outline | null {
    const cells = cellSpans(line);
    // Without a header, each line must match a pattern, which the scanner cannot check.
    if (cells.length !== declared?.width) return null;
    const { sources } = declared;
    const spans = cells.map((cell, index) => ({
      ...cell,
      ...spanOf(sources.find(({ place }) => place === index)),
    }));
    return outlineUnder(schema, spans);
  }
  return Object.assign(parse, { outline });
}

/** A W3C log's cells have no escapes, so a line with a backslash or an inner quote is left to the parser. */
function cellSpans(line: string): Span[] {
  if (!line.includes('\t')) {
    return splitTokens(line).map((token) => ({ ...tokenSpan(token), escapes: undefined }));
  }
  let start = 0;
  return line.split('\t').map((cell) => {
    const end = start + cell.length;
    const quotes = /^".*"$/.test(cell) ? 1 : 0;
    // An empty cell at the end is trimmed away.
    const span = {
      start: start + quotes,
      end: end - quotes,
      stops: end === line.length ? ' ' : '',
    };
    start = end + 1;
    return span;
  });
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
