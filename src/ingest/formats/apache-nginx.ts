import type { FieldValues } from '../fields/field.ts';
import { createAccessLineParser, isForwardedList, TIME_THEN_REQUEST } from './kit/access-line.ts';
import type { LogFormat, Proposal } from './kit/format.ts';
import type { Token } from './kit/quoted-fields.ts';

// https://httpd.apache.org/docs/2.4/mod/mod_log_config.html
// https://nginx.org/en/docs/http/ngx_http_log_module.html

/** Three decimals are the mark of nginx's $request_time, which is in seconds. */
const LABELLED_SECONDS = /^(?:rt|request_time)="?(\d+\.\d{3})"?$/;
const LABELLED_HOST = /^host="?([^"]+)"?$/;
const LINES_TO_NAME_BY = 8;

/** A bare number is left alone: it could be a duration in any unit, or a size. */
function readTrailer(trailer: Token[], values: FieldValues): void {
  const [first] = trailer;
  const list = first?.isQuoted ? first.text : trailer.map((token) => token.text).join(' ');
  if (isForwardedList(list)) values.forwarded = list;
  for (const { text } of trailer) {
    values.seconds ??= LABELLED_SECONDS.exec(text)?.[1];
    values.host ??= LABELLED_HOST.exec(text)?.[1];
  }
}

function propose(lines: string[]): Proposal<null>[] {
  const examples = lines.filter((line) => TIME_THEN_REQUEST.test(line)).slice(0, LINES_TO_NAME_BY);
  if (examples.length === 0) return [];
  const parse = createAccessLineParser({ timeZone: 'UTC', dateOrder: 'day-first' }, readTrailer);
  const records = examples
    .map(parse)
    .flatMap((read) => (read.kind === 'request' ? read.record : []));
  const kind = records.some((record) => record.userAgent !== null) ? 'combined' : 'common';
  const hasHosts = records.length > 0 && records.every((record) => record.host !== null);
  return [{ name: `Apache/nginx ${kind}${hasHosts ? ' with virtual host' : ''}`, settings: null }];
}

const ROW = {
  time: '2026-03-09T07:30:15.000Z',
  offsetMinutes: 60,
  addressChain: '192.0.2.1',
  method: 'GET',
  url: '/a?b=%20',
  status: 200,
  bytes: 512,
};
const MIDDLE = '[09/Mar/2026:08:30:15 +0100] "GET /a?b=%20 HTTP/1.1" 200 512';

export const apacheNginx: LogFormat<null> = {
  id: 'apache-nginx',
  propose,
  createParser: (_settings, context) => createAccessLineParser(context, readTrailer),
  samples: [
    { lines: [`192.0.2.1 - - ${MIDDLE}`], rows: [ROW] },
    {
      lines: [
        `192.0.2.1 - jo ann ${MIDDLE} "https://example.org/" "Pad 10\\" caf\\xC3\\xA9"`,
        `10.0.0.2 - - ${MIDDLE} "-" "-" "203.0.113.5, 192.0.2.1" rt=0.250`,
        `203.0.113.5, 2001:DB8:0::1 - - ${MIDDLE} "-" "curl/8.5.0" 1234`,
      ],
      rows: [
        { ...ROW, referer: 'https://example.org/', userAgent: 'Pad 10" café' },
        {
          ...ROW,
          addressChain: '203.0.113.5, 192.0.2.1, 10.0.0.2',
          userAgent: '',
          durationMs: 250,
        },
        { ...ROW, addressChain: '203.0.113.5, 2001:db8::1', userAgent: 'curl/8.5.0' },
      ],
    },
    {
      lines: [`WWW.Example.com:443 192.0.2.1 - - ${MIDDLE} "-" "curl/8.5.0"`],
      rows: [{ ...ROW, host: 'www.example.com', userAgent: 'curl/8.5.0' }],
    },
  ],
};
