import { createRecordBuilder } from '../fields/build-record.ts';
import type { DecimalMark } from '../fields/numbers.ts';
import { REJECTED, SKIPPED } from '../fields/outcomes.ts';
import type { TimeContext } from '../fields/time.ts';
import { type LineOutcome, type LineParser, NEW_HEADER } from '../record.ts';
import type { Outline } from '../scanner/outline.ts';
import { csvSpans, splitCsvCells } from './kit/csv-cells.ts';
import type { LogFormat, Proposal, Sample } from './kit/format.ts';
import { SAMPLE_AGENT, SAMPLE_ROW } from './kit/sample-row.ts';
import {
  collectValues,
  columnSources,
  createResolver,
  type Mapping,
  mappingFor,
  outlineUnder,
  type Schema,
  spanOf,
} from './kit/schema.ts';
import {
  findDecimalMark,
  findHeader,
  type Header,
  headerCells,
  readHeader,
} from './kit/table-shape.ts';

interface Settings {
  delimiter: string;
  names: string[];
  mapping: Mapping;
  decimalMark: DecimalMark;
}

type RowReader = (cells: string[]) => LineOutcome;

const DELIMITERS = ['\t', ';', ',', '|'];

function propose(lines: string[], schemas: Schema[], chosen: Mapping): Proposal<Settings>[] {
  // JSON has commas and quotes enough to pass for a table.
  if (lines.filter((line) => /^\[?\{/.test(line)).length > lines.length / 2) return [];
  return DELIMITERS.flatMap((delimiter) => {
    const header = findHeader(lines, delimiter, schemas, chosen);
    if (!header) return [];
    const { names, columns, schema } = header;
    const mapping = mappingFor(names, chosen);
    const kind = delimiter === '\t' ? 'TSV' : 'CSV';
    const hasFractions = columns.some(({ field }) => field?.endsWith('seconds'));
    const decimalMark = hasFractions ? findDecimalMark(lines, delimiter, columns) : '.';
    return {
      name: schema ? `${schema.name} ${kind}` : kind,
      settings: { delimiter, names, mapping, decimalMark },
      framing: {
        kind: 'csv',
        delimiter,
        isSplittable: !schema?.createFilter || !!schema.filterKeys,
      },
      columns,
      wantsMoreLines: hasFractions,
    };
  });
}

function createRowReader(header: Header, settings: Settings, context: TimeContext): RowReader {
  const { names, schema } = header;
  const sources = columnSources(names, createResolver(schema, mappingFor(names, settings.mapping)));
  const cellsNeeded = Math.max(...sources.map(({ place }) => place + 1));
  const isRequest = schema?.createFilter?.();
  const build = createRecordBuilder(context, settings.decimalMark);

  return (cells) => {
    if (!header.isReadable) return REJECTED.noRequest;
    // A delimiter that should have been quoted has moved every cell after it.
    const hasShifted = cells.length > names.length && cells.slice(names.length).some(Boolean);
    if (hasShifted || cells.length < cellsNeeded) return REJECTED.columnCount;
    const entry = isRequest && Object.fromEntries(names.map((name, place) => [name, cells[place]]));
    if (entry && !isRequest(entry)) return SKIPPED;
    const values = collectValues(sources, (place) => cells[place]);
    schema?.decode?.(values);
    return build(values);
  };
}

function outlineRow(line: string, { names, schema }: Header, settings: Settings): Outline | null {
  const cells = csvSpans(line, settings.delimiter);
  if (!cells || (schema?.createFilter && !schema.filterKeys)) return null;
  const resolve = createResolver(schema, mappingFor(names, settings.mapping));
  // Cells that decide whether a row is a request, and those past the last column, must not change.
  const spans = names.flatMap((name, place) => {
    const cell = cells[place];
    return cell && !schema?.filterKeys?.includes(name) ? { ...cell, ...spanOf(resolve(name)) } : [];
  });
  // The scanner knows only decimal points.
  const hasCommas =
    settings.decimalMark === ',' && spans.some(({ field }) => field?.endsWith('seconds'));
  return hasCommas ? null : outlineUnder(schema, spans);
}

function createParser(settings: Settings, schemas: Schema[], context: TimeContext): LineParser {
  const { delimiter, mapping, names } = settings;
  let current = readHeader(names, schemas, mapping);
  let readRow = createRowReader(current, settings, context);
  let isInTitle = true;

  function parse(line: string): LineOutcome {
    const cells = splitCsvCells(line, delimiter);
    const outcome = cells ? readRow(cells) : REJECTED.cutOff;
    if (outcome.kind === 'request') {
      isInTitle = false;
      return outcome;
    }
    // Exports that were joined end to end have a header each, and their columns may differ.
    const newNames = headerCells(line, delimiter);
    const header = newNames && readHeader(newNames, schemas, mapping);
    if (header && (header.isReadable || header.names.length === names.length)) {
      isInTitle = false;
      if (!header.isReadable) return outcome;
      current = header;
      readRow = createRowReader(header, settings, context);
      return NEW_HEADER;
    }
    const filledCells = cells?.filter(Boolean).length ?? 1;
    return filledCells === 0 || (isInTitle && filledCells <= names.length / 2) ? SKIPPED : outcome;
  }
  return Object.assign(parse, { outline: (line: string) => outlineRow(line, current, settings) });
}

const ROW = { ...SAMPLE_ROW, offsetMinutes: null };

const samples: Sample[] = [
  {
    lines: [
      'sep=;',
      'Crawl export;;;;;;;;',
      'Datum;Uhrzeit;Client IP;Method;URL;Status Code;Bytes;Response time (s);User Agent',
      `2026-03-09;07:30:15;192.0.2.1;GET;/a?b=%20;200;18.230;0,25;"${SAMPLE_AGENT} ""x"""`,
      ';;;;;;;;',
    ],
    rows: [{ ...ROW, bytes: 18_230, durationMs: 250, userAgent: `${SAMPLE_AGENT} "x"` }],
  },
  {
    lines: [
      'timestamp\tip\trequest\tstatus\tbytes',
      '3/9/2026 7:30:15 AM\t192.0.2.1\tGET /a?b=%20 HTTP/1.1\t200\t512',
      'bytes\tstatus\tip\trequest\ttimestamp',
      '512\t200\t192.0.2.1\tGET /a?b=%20 HTTP/1.1\t3/19/2026 12:30:15 AM',
    ],
    rows: [ROW, { ...ROW, time: '2026-03-19T00:30:15.000Z' }],
  },
  {
    lines: [
      'ClientIP,ClientRequestMethod,ClientRequestURI,EdgeResponseStatus,EdgeResponseBytes,EdgeStartTimestamp,CacheCacheStatus,EdgeResponseContentType',
      '192.0.2.1,GET,/a?b=%20,200,512,1773041415000000000,revalidated,text/html',
    ],
    rows: [{ ...SAMPLE_ROW, cache: 'hit', content_type: 'text/html' }],
  },
];

/** Any CSV or TSV whose columns have common names, those of one of `schemas`, or the user's mapping. */
export function delimited(schemas: Schema[]): LogFormat<Settings> {
  return {
    id: 'delimited',
    isSequential: true,
    samples,
    propose: (lines, options) => propose(lines, schemas, options.columnMapping ?? {}),
    createParser: (settings, context) => createParser(settings, schemas, context),
  };
}
