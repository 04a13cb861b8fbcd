import { withoutPort } from '../fields/address.ts';
import { createRecordBuilder } from '../fields/build-record.ts';
import { decodeHashes } from '../fields/escapes.ts';
import type { Field, FieldValues } from '../fields/field.ts';
import { REJECTED, SKIPPED } from '../fields/outcomes.ts';
import type { TimeContext } from '../fields/time.ts';
import type { LineOutcome, LineParser } from '../record.ts';
import { groupSpans, matching, type Outline, type Span } from '../scanner/outline.ts';
import { identifyHeaders, REQUEST_LOOKS, RESPONSE_LOOKS } from './kit/captured-headers.ts';
import type { LogFormat, Proposal } from './kit/format.ts';
import { SAMPLE_AGENT, SAMPLE_ROW } from './kit/sample-row.ts';

// https://docs.haproxy.org/3.0/configuration.html, section 8.2.3: option httplog

const LINE = new RegExp(
  [
    String.raw`^(?<client>\S+) \[(?<time>[^\]]{20,32})\] \S+ \S+`,
    String.raw` (?:-?\d+/){4}\+?(?<totalMs>-?\d+) (?<status>-?\d+) \+?(?<bytes>\d+)`,
    String.raw` \S+ \S+ \S{4} \S+ \S+`,
    String.raw`(?: \{(?<captured>[^}]*)\})?(?: \{(?<answered>[^}]*)\})? "(?<request>[^"]*)(?<closed>")?`,
  ].join(''),
);
const NOTICE = /^(?:Proxy \S+ (?:started|stopped)|Server \S+ is |Stopping |\[(?:NOTICE|WARNING)\])/;

/** The field that each captured header fills. */
interface Headers {
  request: (Field | null)[];
  response: (Field | null)[];
}

function propose(lines: string[]): Proposal<Headers>[] {
  const matches = lines.map((line) => LINE.exec(line)?.groups).filter((it) => it !== undefined);
  if (matches.length === 0) return [];
  const captures = (group: string): string[][] =>
    matches.map((found) => found[group]?.split('|') ?? []);
  const settings = {
    request: identifyHeaders(captures('captured'), REQUEST_LOOKS),
    response: identifyHeaders(captures('answered'), RESPONSE_LOOKS),
  };
  return [{ name: 'HAProxy', settings, wantsMoreLines: settings.request.length > 0 }];
}

function createParser(headers: Headers, context: TimeContext): LineParser {
  const build = createRecordBuilder(context);
  function parse(line: string): LineOutcome {
    const found = LINE.exec(line)?.groups;
    if (!found) return NOTICE.test(line) ? SKIPPED : REJECTED.otherFormat;
    if (!found.closed) return REJECTED.cutOff;
    const values: FieldValues = {
      time: found.time,
      address: withoutPort(found.client ?? ''),
      request: decodeHashes(found.request ?? ''),
      status: found.status,
      bytes: found.bytes,
      milliseconds: found.totalMs,
    };
    readCaptured(found.captured, headers.request, values);
    readCaptured(found.answered, headers.response, values);
    return build(values);
  }
  return Object.assign(parse, { outline: (line: string) => outline(line, headers) });
}

function readCaptured(
  text: string | undefined,
  fields: (Field | null)[],
  values: FieldValues,
): void {
  const captured = text?.split('|') ?? [];
  // Another frontend may capture other headers.
  if (captured.length !== fields.length) return;
  for (const [place, field] of fields.entries()) {
    if (field) values[field] = decodeHashes(captured[place] ?? '');
  }
}

/** LINE up to its captured headers, with a group for each value. Signs stay as they are. */
const VALUES = new RegExp(
  [
    String.raw`^(\S+) \[([^\]]+)\] (\S+) (\S+)`,
    String.raw` -?(\d+)/-?(\d+)/-?(\d+)/-?(\d+)/\+?(\d+) (\d+) \+?(\d+)`,
    String.raw` (\S+) (\S+) (\S+) (\S+) (\S+) `,
  ].join(''),
);
const TIMER: Partial<Span> = { form: 'whole' };
const VALUE_SPANS: Partial<Span>[] = [
  { field: 'address', form: 'endpoint' },
  { field: 'time', decode: matching(/^.{20,32}$/) },
  ...[{}, {}, TIMER, TIMER, TIMER, TIMER],
  { ...TIMER, field: 'milliseconds' },
  { field: 'status', form: 'whole' },
  { field: 'bytes', form: 'whole' },
  ...[{}, {}, { decode: matching(/^\S{4}$/) }],
];

function outline(line: string, headers: Headers): Outline | null {
  const spans = groupSpans(VALUES, line).map((span, group) => ({ ...span, ...VALUE_SPANS[group] }));
  const { captured, answered, request } = new RegExp(LINE, 'd').exec(line)?.indices?.groups ?? {};
  if (spans.length === 0 || !request) return null;
  return {
    spans: [
      ...spans,
      ...(captured ? capturedSpans(line, captured, headers.request) : []),
      ...(answered ? capturedSpans(line, answered, headers.response) : []),
      { start: request[0], end: request[1], field: 'request', decode: decodeHashes },
    ],
  };
}

function capturedSpans(line: string, [from, to]: number[], fields: (Field | null)[]): Span[] {
  const captured = line.slice(from, to).split('|');
  let end = (from ?? 0) - 1;
  return captured.map((text, place) => {
    const start = end + 1;
    end = start + text.length;
    const field = captured.length === fields.length ? fields[place] : null;
    return { start, end, stops: '|}', ...(field && { field, decode: decodeHashes }) };
  });
}

const START = '192.0.2.1:4711 [09/Mar/2026:07:30:15.000] web~ shop/app1';
const COUNTS = '- - ---- 1/1/0/0/0 0/0';
const ROW = { ...SAMPLE_ROW, offsetMinutes: null, durationMs: 12 };

export const haproxy: LogFormat<Headers> = {
  id: 'haproxy',
  propose,
  createParser,
  samples: [
    {
      lines: [
        'Proxy web started.',
        `${START} 0/0/1/9/+12 200 +512 ${COUNTS} "GET /a?b=%20 HTTP/1.1"`,
        `${START} -1/-1/-1/-1/12 -1 0 ${COUNTS} "<BADREQ>"`,
      ],
      rows: [ROW, { ...ROW, method: null, url: null, status: null, bytes: 0 }],
    },
    {
      lines: [
        `${START} 0/0/1/9/12 200 512 ${COUNTS} {example.com|${SAMPLE_AGENT} #22x#22|} {text/html; charset=utf-8|HIT} "GET /a?b=%20 HTTP/1.1"`,
      ],
      rows: [
        {
          ...ROW,
          host: 'example.com',
          userAgent: `${SAMPLE_AGENT} "x"`,
          cache: 'hit',
          content_type: 'text/html',
        },
      ],
    },
  ],
};
