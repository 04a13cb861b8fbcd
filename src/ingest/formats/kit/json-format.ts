import { createRecordBuilder } from '../../fields/build-record.ts';
import type { FieldValues } from '../../fields/field.ts';
import { isJsonObject, parseJsonObject } from '../../fields/json.ts';
import { REJECTED, SKIPPED } from '../../fields/outcomes.ts';
import type { TimeContext } from '../../fields/time.ts';
import type { ReadOptions } from '../../import-types.ts';
import type { LineOutcome, LineParser } from '../../record.ts';
import type { Outline } from '../../scanner/outline.ts';
import type { LogFormat, Proposal, Sample } from './format.ts';
import { createEntryReader, keyPaths } from './json-keys.ts';
import { outlineJson } from './json-outline.ts';
import {
  createResolver,
  describeColumns,
  describesRequests,
  type Mapping,
  mappingFor,
  outlineUnder,
  type Schema,
} from './schema.ts';

export interface JsonSettings {
  schemaName: string | null;
  mapping: Mapping;
  /** Whether the keys make an access log. If not, they are only shown, for the user to map. */
  isReadable: boolean;
  /** Whether an entry with no agent means that the client sent none. */
  recordsAgents: boolean;
}

/** The format of a product that logs one JSON object for each request. */
export function jsonFormat(id: string, schema: Schema, samples: Sample[]): LogFormat<JsonSettings> {
  return {
    id,
    schema,
    samples,
    propose: (lines, options) =>
      bearsMark(lines, schema) ? proposeJson(lines, schema, options) : [],
    createParser: (settings, context) => createJsonParser(schema, settings, context),
  };
}

export function bearsMark(lines: string[], schema: Schema): boolean {
  return lines.some((line) => line.trimStart().startsWith('{') && schema.mark.test(line));
}

export function proposeJson(
  lines: string[],
  schema: Schema | undefined,
  options: ReadOptions,
): Proposal<JsonSettings>[] {
  const names = keyPaths(lines.map(parseJsonObject).filter(isJsonObject));
  if (names.length === 0) return [];
  const mapping = mappingFor(names, options.columnMapping);
  const columns = describeColumns(names, createResolver(schema, mapping));
  const recordsAgents =
    schema?.omitsEmptyAgent || columns.some(({ field }) => field === 'userAgent');
  const settings = {
    schemaName: schema?.name ?? null,
    mapping,
    isReadable: schema !== undefined || describesRequests(columns, mapping),
    recordsAgents,
  };
  const name = schema ? `${schema.name} JSON` : 'JSON';
  return [{ name, settings, columns, wantsMoreLines: !recordsAgents }];
}

export function createJsonParser(
  schema: Schema | undefined,
  { mapping, isReadable, recordsAgents }: JsonSettings,
  context: TimeContext,
): LineParser {
  const resolve = createResolver(schema, mapping);
  const readEntry = createEntryReader(resolve);
  const isRequest = schema?.createFilter?.();
  const build = createRecordBuilder(context);

  function finish(values: FieldValues): void {
    if (recordsAgents) values.userAgent ??= '';
    schema?.decode?.(values);
  }

  function parse(line: string): LineOutcome {
    const entry = parseJsonObject(line);
    if (typeof entry === 'string') return REJECTED[entry];
    if (isRequest && !isRequest(entry)) return SKIPPED;
    const values = readEntry(entry);
    if (!isReadable || (values.url ?? values.request ?? values.status) === undefined) {
      return REJECTED.noRequest;
    }
    finish(values);
    return build(values);
  }

  function outline(line: string): Outline | null {
    if (isRequest && !schema?.filterKeys) return null;
    const found = outlineJson(line, resolve, schema?.filterKeys ?? []);
    return found && { ...found, ...outlineUnder(schema, found.spans), finish };
  }
  return Object.assign(parse, { outline });
}
