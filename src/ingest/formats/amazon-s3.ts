import { createRecordBuilder } from '../fields/build-record.ts';
import { unescapeBackslashes } from '../fields/escapes.ts';
import type { Field, FieldValues } from '../fields/field.ts';
import { REJECTED, SKIPPED } from '../fields/outcomes.ts';
import type { TimeContext } from '../fields/time.ts';
import type { LineOutcome, LineParser } from '../record.ts';
import { groupSpans, matching, type Outline, type Span } from '../scanner/outline.ts';
import { type LogFormat, proposeIfSeen } from './kit/format.ts';
import { splitTokens, tokenSpan } from './kit/quoted-fields.ts';
import { SAMPLE_ROW } from './kit/sample-row.ts';

// https://docs.aws.amazon.com/AmazonS3/latest/userguide/LogFormat.html

/** Owner, bucket, [time], address, requester, request id, operation, key. */
const START = /^([\w-]+) (\S+) \[([^\]]{20,32})\] (\S+) (\S+) (\S+) ([A-Z][A-Z\d]+\.\S+) (\S+) /;
/** The fields that follow those, by their place. */
const FIELDS = new Map<number, Field>([
  [0, 'request'],
  [1, 'status'],
  [3, 'bytes'],
  [5, 'milliseconds'],
  [7, 'referer'],
  [8, 'userAgent'],
  [14, 'host'],
]);
const AGENT_PLACE = 8;
/** Lifecycle and batch work is no request, and a copy's read is the second record of one. */
const HTTP_OPERATION = /^(?:REST|WEBSITE)\.(?!COPY\.\w+_GET$)\S/;

/** What the scanner makes of each group of START. */
const START_SPANS: Partial<Span>[] = [
  { decode: matching(/^[\w-]+$/) },
  {},
  { field: 'time', decode: matching(/^.{20,32}$/) },
  { field: 'address' },
  ...[{}, {}],
  { decode: matching(HTTP_OPERATION) },
  {},
];

function outline(line: string): Outline {
  const spans = groupSpans(START, line).map((span, group) => ({ ...span, ...START_SPANS[group] }));
  const tokens = splitTokens(line, spans.at(-1)?.end);
  const others = tokens.map((token, place) => ({ ...tokenSpan(token), field: FIELDS.get(place) }));
  return { spans: [...spans, ...others] };
}

function createParser(_settings: null, context: TimeContext): LineParser {
  const build = createRecordBuilder(context);
  function parse(line: string): LineOutcome {
    const start = START.exec(line);
    if (!start) return REJECTED.otherFormat;
    const [matched, , , time, address, , , operation = ''] = start;
    if (!HTTP_OPERATION.test(operation)) return SKIPPED;
    const tokens = splitTokens(line, matched.length);
    if (!tokens[AGENT_PLACE]?.isClosed) return REJECTED.cutOff;
    const values: FieldValues = { time, address };
    for (const [place, field] of FIELDS) {
      const token = tokens[place];
      values[field] = token && unescapeBackslashes(token.text);
    }
    return build(values);
  }
  return Object.assign(parse, { outline });
}

const BUCKET_AND_TIME = '79a5 shop [09/Mar/2026:07:30:15 +0000]';

export const amazonS3: LogFormat<null> = {
  id: 'amazon-s3',
  propose: proposeIfSeen('Amazon S3', START),
  createParser,
  samples: [
    {
      lines: [
        `${BUCKET_AND_TIME} 192.0.2.1 - 3E57 WEBSITE.GET.OBJECT a "GET /a?b=%20 HTTP/1.1" 200 - 512 9000 7 6 "-" "curl/8.5.0" - s9lz= - - - example.com - - -`,
        `${BUCKET_AND_TIME} 192.0.2.1 - 3E58 REST.GET.OBJECT a "GET /a?b=%20 HTTP/1.1" 304 - - 9000 7 - - - -`,
        `${BUCKET_AND_TIME} - AmazonS3 3E59 S3.EXPIRE.OBJECT old "-" - - - 9000 - - "-" "-" -`,
      ],
      rows: [
        { ...SAMPLE_ROW, host: 'example.com', durationMs: 7, userAgent: 'curl/8.5.0' },
        { ...SAMPLE_ROW, status: 304, bytes: 0, durationMs: 7, userAgent: '' },
      ],
    },
  ],
};
