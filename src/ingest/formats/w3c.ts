import { plusesToSpaces } from '../fields/escapes.ts';
import { rewrite } from '../fields/field.ts';
import { createExtendedLogParser, declaredNames, proposeExtendedLog } from './kit/extended-log.ts';
import type { LogFormat } from './kit/format.ts';
import { SAMPLE_AGENT, SAMPLE_ROW } from './kit/sample-row.ts';
import type { Mapping, Schema } from './kit/schema.ts';

export const W3C: Schema = {
  name: 'W3C extended',
  mark: /"cs-uri(?:-stem)?"\s*:/i,
  isOpen: true,
  fields: {
    date: 'date',
    time: 'utcTime',
    'c-ip': 'address',
    'cs-ip': 'address',
    'cs(X-Forwarded-For)': 'forwarded',
    'cs-host': 'host',
    'cs(Host)': 'host',
    'cs-method': 'method',
    'cs-uri': 'url',
    'cs-uri-stem': 'url',
    'cs-uri-path': 'url',
    'cs-uri-query': 'query',
    'cs(Referrer)': 'referer',
    'cs(User-Agent)': 'userAgent',
    'sc-status': 'status',
    'sc-bytes': 'bytes',
  },
  headers: { request: 'cs(*)', response: 'sc(*)' },
  decode(values) {
    rewrite(values, 'userAgent', (agent) => (agent.includes(' ') ? agent : plusesToSpaces(agent)));
    rewrite(values, 'forwarded', (list) => list.replaceAll('+', ' '));
  },
};

export const w3c: LogFormat<Mapping> = {
  id: 'w3c',
  hasHeaders: true,
  schema: W3C,
  propose(lines, { columnMapping }) {
    const names = declaredNames(lines);
    // CloudFront's logs read as this format too, but with the wrong host and an encoded agent.
    const isPlain =
      names.length > 0 && !names.some((name) => /^x-(?:edge-|host-header)/.test(name));
    return isPlain ? [proposeExtendedLog(W3C, names, columnMapping)] : [];
  },
  createParser: (mapping, context) => createExtendedLogParser(W3C, [], mapping, context),
  samples: [
    {
      lines: [
        '#Fields: date time c-ip cs-method cs-uri sc-status sc-bytes time-taken sc(X-Cache) cs(Content-Type) sc(Content-Type) cs(User-Agent)',
        `2026-03-09 07:30:15 192.0.2.1 GET /a?b=%20 200 512 2 TCP_HIT application/json text/html "${SAMPLE_AGENT}"`,
      ],
      rows: [{ ...SAMPLE_ROW, userAgent: SAMPLE_AGENT, cache: 'hit', content_type: 'text/html' }],
    },
  ],
};
