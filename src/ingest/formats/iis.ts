import { inOrder } from '../inference/vendor-layout.ts';
import {
  createExtendedLogParser,
  type DefaultColumns,
  declaredNames,
  proposeExtendedLog,
} from './kit/extended-log.ts';
import type { LogFormat } from './kit/format.ts';
import { SAMPLE_AGENT, SAMPLE_ROW } from './kit/sample-row.ts';
import type { Mapping, Schema } from './kit/schema.ts';
import { W3C } from './w3c.ts';

// https://learn.microsoft.com/windows/win32/http/w3c-logging

/** Products disagree on the unit of time-taken, so it is read only where the product is known. */
const IIS: Schema = {
  ...W3C,
  name: 'IIS',
  mark: /"(?:sc-substatus|sc-win32-status)"\s*:/i,
  fields: { ...W3C.fields, 'time-taken': 'milliseconds' },
};
const SIGN_OF_IIS = /^#Software: Microsoft|^#Fields:.* (?:sc-substatus|sc-win32-status)/;

const DEFAULT_START =
  'date time s-ip cs-method cs-uri-stem cs-uri-query s-port cs-username c-ip cs(User-Agent)';
const DEFAULT_END = 'sc-status sc-substatus sc-win32-status time-taken';
const EVERY_COLUMN = `date time s-sitename s-computername s-ip cs-method cs-uri-stem cs-uri-query s-port
  cs-username c-ip cs-version cs(User-Agent) cs(Cookie) cs(Referer) cs-host sc-status sc-substatus
  sc-win32-status sc-bytes cs-bytes time-taken`;

/** IIS 8.5 added the referer to the default columns. Many operators tick them all. */
const DEFAULTS: DefaultColumns[] = [
  {
    pattern: /^[\d-]{10} [\d:]{8} \S+ [A-Z-]+ \S+ \S+ \d+ \S+ \S+ \S+ \S+ \d{3} \d+ \d+ \d+ ?$/,
    names: `${DEFAULT_START} cs(Referer) ${DEFAULT_END}`,
  },
  {
    pattern: /^[\d-]{10} [\d:]{8} \S+ [A-Z-]+ \S+ \S+ \d+ \S+ \S+ \S+ \d{3} \d+ \d+ \d+ ?$/,
    names: `${DEFAULT_START} ${DEFAULT_END}`,
  },
  {
    pattern: /^[\d-]{10} [\d:]{8} W3SVC\d+ \S+ \S+ [A-Z-]+(?: \S+){10} \d{3}(?: \d+){5} ?$/,
    names: EVERY_COLUMN,
  },
];

function isIis(line: string): boolean {
  return SIGN_OF_IIS.test(line) || DEFAULTS.some(({ pattern }) => pattern.test(line));
}

const AGENT = SAMPLE_AGENT.replaceAll(' ', '+');

export const iis: LogFormat<Mapping> = {
  id: 'iis',
  hasHeaders: true,
  schema: IIS,
  vendorLayouts: [
    {
      // The older "IIS" format, with commas between its values.
      name: 'IIS',
      mark: /^[^,]+, [^,]+, [\d/.]+, [\d:]+, W3SVC\d+, /,
      fields: inOrder('address - date time - - - milliseconds - bytes status - method url query'),
    },
  ],
  propose: (lines, { columnMapping }) =>
    lines.some(isIis) ? [proposeExtendedLog(IIS, declaredNames(lines), columnMapping)] : [],
  createParser: (mapping, context) => createExtendedLogParser(IIS, DEFAULTS, mapping, context),
  samples: [
    {
      lines: [
        '#Software: Microsoft Internet Information Services 10.0',
        '#Fields: date time cs-method cs-uri-stem cs-uri-query c-ip cs(User-Agent) sc-status sc-bytes time-taken Content-Type X-Cache',
        `2026-03-09 07:30:15 GET /a b=%20 192.0.2.1 ${AGENT} 200 512 31 image/svg+xml;+charset=utf-8 Hit+from+web1`,
        '#Fields: date time c-ip sc-status sc-substatus cs-method cs-uri-stem',
        '2026-03-09 07:30:15 fe80::1%4 404 2 GET /c+d',
      ],
      rows: [
        {
          ...SAMPLE_ROW,
          durationMs: 31,
          userAgent: SAMPLE_AGENT,
          cache: 'hit',
          content_type: 'image/svg+xml',
        },
        { ...SAMPLE_ROW, addressChain: 'fe80::1', url: '/c+d', status: 404, bytes: null },
      ],
    },
    {
      lines: [`2026-03-09 07:30:15 10.0.0.4 GET /a b=%20 443 - 192.0.2.1 ${AGENT} - 200 0 0 31`],
      rows: [{ ...SAMPLE_ROW, bytes: null, durationMs: 31, userAgent: SAMPLE_AGENT }],
    },
  ],
};
