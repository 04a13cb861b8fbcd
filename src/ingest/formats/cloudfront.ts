import { decodePercents } from '../fields/escapes.ts';
import { rewrite } from '../fields/field.ts';
import { inOrder } from '../inference/vendor-layout.ts';
import {
  createExtendedLogParser,
  type DefaultColumns,
  declaredNames,
  proposeExtendedLog,
} from './kit/extended-log.ts';
import type { LogFormat } from './kit/format.ts';
import { SAMPLE_AGENT, SAMPLE_ROW } from './kit/sample-row.ts';
import { findSchemaOfNames, type Mapping, type Schema } from './kit/schema.ts';

// https://docs.aws.amazon.com/AmazonCloudFront/latest/DeveloperGuide/standard-logs-reference.html

/** The printable characters that CloudFront encodes: " % ' < > [ \ ] ^ ` { | } ~ */
const ADDED_ENCODING = /%(?:2[257]|3[CE]|5[B-E]|60|7[B-E])/gi;

function asSent(url: string): string {
  return url.replace(ADDED_ENCODING, decodePercents);
}

/** Older logs encode the agent twice. */
function decodeAgent(agent: string): string {
  return decodePercents(agent.includes('%2520') ? decodePercents(agent) : agent);
}

const schema: Schema = {
  name: 'CloudFront',
  mark: /"(?:x-edge-[a-z-]+|x-host-header)"\s*:/,
  // cs(Host) is left out on purpose: it is the distribution's name, not the site's.
  fields: {
    date: 'date',
    time: 'utcTime',
    'timestamp(ms)': 'time',
    timestamp: 'time',
    'c-ip': 'address',
    'x-forwarded-for': 'forwarded',
    'x-host-header': 'host',
    'cs-method': 'method',
    'cs-uri-stem': 'url',
    'cs-uri-query': 'query',
    'cs(Referer)': 'referer',
    'cs-referer': 'referer',
    'cs(User-Agent)': 'userAgent',
    'cs-user-agent': 'userAgent',
    'sc-status': 'status',
    'sc-bytes': 'bytes',
    'time-taken': 'seconds',
    // The first is not turned into Error by a client that hangs up.
    'x-edge-response-result-type': 'cache',
    'x-edge-result-type': 'cache',
    'sc-content-type': 'content_type',
  },
  decode(values) {
    for (const field of ['url', 'query', 'referer'] as const) rewrite(values, field, asSent);
    rewrite(values, 'userAgent', decodeAgent);
    rewrite(values, 'forwarded', (list) => list.replace(/%20|\\x20/g, ' '));
  },
};

/** Columns have only ever been added at the end, so these hold for logs of any age. */
const DEFAULTS: DefaultColumns = {
  pattern: /^[\d-]{10}\t[\d:]{8}\t[A-Z]{3}[\w-]*\t\d+\t\S+\t[A-Z]+\t\S+\t\S+\t\d+(?:\t\S+){10}/,
  names: `date time x-edge-location sc-bytes c-ip cs-method cs(Host) cs-uri-stem sc-status
    cs(Referer) cs(User-Agent) cs-uri-query cs(Cookie) x-edge-result-type x-edge-request-id
    x-host-header cs-protocol cs-bytes time-taken x-forwarded-for ssl-protocol ssl-cipher
    x-edge-response-result-type cs-protocol-version fle-status fle-encrypted-fields c-port
    time-to-first-byte x-edge-detailed-result-type sc-content-type`,
};

const LINE = `2026-03-09 07:30:15 FRA56-P1 512 192.0.2.1 GET d1.cloudfront.net /a 200 - ${SAMPLE_AGENT.replaceAll(' ', '%20')} b=%2520 - Hit x== example.com https 90 0.250 -`;
const ROW = {
  ...SAMPLE_ROW,
  host: 'example.com',
  durationMs: 250,
  userAgent: SAMPLE_AGENT,
  cache: 'hit',
};
const LATER_COLUMNS =
  'TLSv1.3 TLS_AES_128_GCM_SHA256 Miss HTTP/2.0 - - 4711 0.2 ClientCommError text/html;%20charset=UTF-8 400 - -';

export const cloudFront: LogFormat<Mapping> = {
  id: 'cloudfront',
  hasHeaders: true,
  schema,
  vendorLayouts: [
    {
      name: 'CloudFront real-time',
      mark: /^\d{10}\.\d{3}\t\S+\t[\d.]+\t\d+\t\d+\t[A-Z]+\t(?:https?|wss?)\t\S+\t\S+\t\d+\t[A-Z]{3}/,
      fields: inOrder(
        'time address - status bytes method - - url - - - host seconds - - userAgent referer - - cache forwarded',
      ),
    },
    {
      name: 'CloudFront through Athena',
      mark: /^"?date"?,"?time"?,"?(?:x_edge_)?location"?,/,
      fields: {
        time: 'utcTime',
        host: '',
        cs_host: '',
        time_taken: 'seconds',
        result_type: 'cache',
      },
    },
  ],
  propose(lines, { columnMapping }) {
    const names = declaredNames(lines);
    const isOwn =
      findSchemaOfNames([schema], names) || lines.some((it) => DEFAULTS.pattern.test(it));
    return isOwn ? [proposeExtendedLog(schema, names, columnMapping)] : [];
  },
  createParser: (mapping, context) => createExtendedLogParser(schema, [DEFAULTS], mapping, context),
  samples: [
    { lines: [LINE.replaceAll(' ', '\t')], rows: [ROW] },
    {
      lines: [`${LINE.replace('Hit', 'Error')} ${LATER_COLUMNS}`.replaceAll(' ', '\t')],
      rows: [{ ...ROW, cache: 'miss', content_type: 'text/html' }],
    },
    {
      lines: [
        '#Version: 1.0',
        '#Fields: date time x-edge-location c-ip cs-method cs(Host) cs-uri-stem sc-status cs(User-Agent)',
        '2026-03-09\t07:30:15\tFRA2\t192.0.2.1\tGET\td1.cloudfront.net\t/a\t000\tOld%2520Agent',
      ],
      rows: [{ ...SAMPLE_ROW, url: '/a', status: null, bytes: null, userAgent: 'Old Agent' }],
    },
  ],
};
