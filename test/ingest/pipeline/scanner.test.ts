import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FORMATS } from '../../../src/ingest/formats/registry.ts';
import { analyze, file, line } from './harness.ts';
import { address, compareWithParser, date, joined, layoutOf, padded } from './scanner-support.ts';

const START = '192.0.2.1 - - [29/Feb/2028:23:59:59 -0800] "GET /a?b HTTP/1.1" 200 5';
const COMBINED = `${START} "https://a.example/b" "Pad 10\\" café"`;
const docker = (text) =>
  JSON.stringify({ log: `${text}\n`, stream: 'stdout', time: '2028-03-01T07:59:59.1Z' });
const cell = (text) => `"${text.replaceAll('"', '""')}"`;
const sampleOf = (id, index = 0) => FORMATS.find((format) => format.id === id).samples[index].lines;

/** Logs whose last line the scanner must take, once it has seen it. */
const SCANNED = {
  common: [START],
  'common with a number': [`${START} 1234`],
  combined: [COMBINED],
  'a virtual host and a user': [`shop.example:443 ${COMBINED.replace('- -', '- jo')}`],
  'a list of clients': [`203.0.113.5, ${COMBINED}`],
  'a site name after the size': [`${START} shop.example "-" "curl/8.5.0" "-"`],
  'a forwarded list': [`${COMBINED} "203.0.113.5, 2001:db8::7" 0.012 HIT`],
  labels: [`${COMBINED} rt=0.250 uct="0.001" cs=- cache=HIT host="a.example"`],
  syslog: [`Mar  1 07:59:59 web1 nginx[812]: ${COMBINED}`],
  Kubernetes: [`2028-03-01T07:59:59.123456789Z stdout F ${COMBINED}`],
  Docker: [
    docker(`${START} "https://a.example/?a&b" "curl/8.5.0" rt=0.250`).replace('&', '\\u0026'),
  ],
  'a cell of a CSV': [
    'Date,Host,Content',
    `"2028-03-01T07:59:59.000Z","web1",${cell(`${START} "https://a.example/" "curl/8.5.0"`)}`,
  ],
  'JSON in a cell of a CSV': [`${cell(sampleOf('caddy')[1])};1835510399000;stdout`],
  'JSON in Docker': [docker(sampleOf('caddy')[1])],
  CSV: [
    'timestamp,client_ip,method,url,query,status,bytes,duration_ms,referer,user_agent,note',
    '2028-03-26 02:59:59,192.0.2.1,GET,"/a,b",c=d,200,5,1.5,,"Pad 10"" café",x',
  ],
  CloudFront: [
    '#Fields: date time x-edge-location sc-bytes c-ip cs-method cs(Host) cs-uri-stem sc-status cs(Referer) cs(User-Agent) cs-uri-query cs(Cookie) x-edge-result-type x-edge-request-id x-host-header cs-protocol cs-bytes time-taken x-forwarded-for',
    ...sampleOf('cloudfront'),
  ],
  IIS: sampleOf('iis').slice(0, 3),
  W3C: sampleOf('w3c'),
  'load balancer': sampleOf('aws-load-balancer').slice(0, 1),
  'Amazon S3': sampleOf('amazon-s3').slice(0, 1),
  HAProxy: sampleOf('haproxy').slice(1, 2),
  'HAProxy with headers': sampleOf('haproxy', 1),
  'ingress-nginx': sampleOf('ingress-nginx').slice(1, 2),
  Traefik: sampleOf('traefik', 1),
  'Traefik JSON': sampleOf('traefik-json'),
  Caddy: sampleOf('caddy'),
  Cloudflare: sampleOf('cloudflare').slice(0, 1),
  'Google Cloud': sampleOf('google-cloud').slice(0, 2),
  Akamai: sampleOf('akamai').slice(0, 1),
  'a LogFormat': sampleOf('apache-ssl-request'),
};

const OPTIONS = { timeZone: 'Europe/Paris' };
const ODD_TEXTS = [
  ...' \t"\\-:.,;|=%+#?/09aZ[]{}\0\ré\u00a0\u2028',
  ...[
    '',
    '',
    '""',
    '\\"',
    '\\\\',
    '\\x22',
    '\\u00e9',
    '\\/',
    '%20',
    '%2520',
    '%22',
    '-1',
    '000',
    '1.5',
  ],
  ...['NULL', '(null)', 'null', 'HIT', 'rt=1.000', 'host=b.example', '12ms', 'REDACTED', 'get'],
  ...[
    '198.51.100.7',
    ', 198.51.100.7',
    '2001:DB8::1',
    '::ffff:198.51.100.7',
    'http://B.example:80/c',
  ],
].map((text) => Buffer.from(text));
const NOT_UTF8 = [[0xe9], [0xc0, 0xa0], [0xed, 0xa0, 0x80]].map((bytes) => Buffer.from(bytes));
const PIECES = [/[^ \t",]+/g, /\w+/g, /(?<=")[^"]*(?=")/g, /./g, /(?:)/g];
const change = fc.tuple(
  fc.constantFrom(...PIECES),
  fc.noBias(fc.nat()),
  fc.noBias(fc.constantFrom(...ODD_TEXTS, ...NOT_UTF8)),
);
const CHANGES = fc.sample(change, { seed: 3, numRuns: 1500 });

/** Copies of a line, each with a word, a value or a character replaced, or with something put in. */
function damaged(text, changes) {
  const pieces = new Map(PIECES.map((pattern) => [pattern, [...text.matchAll(pattern)]]));
  return changes.map(([pattern, place, inserted]) => {
    const found = pieces.get(pattern);
    const { 0: removed = '', index = 0 } = found[place % found.length] ?? {};
    const after = text.slice(index + removed.length);
    return Buffer.concat([Buffer.from(text.slice(0, index)), inserted, Buffer.from(after)]);
  });
}

describe('whatever line the scanner takes, the line parser reads the same way', () => {
  test.each(Object.entries(SCANNED))('%s', async (_name, lines) => {
    const layout = layoutOf(lines, OPTIONS);
    const last = lines.at(-1);
    expect(await compareWithParser(layout, [...lines, last, `${last}\r`], OPTIONS)).toBe(2);
    const taken = await compareWithParser(layout, [...lines, ...damaged(last, CHANGES)], OPTIONS);
    expect(taken).toBeGreaterThan(20);
  });

  test.each(FORMATS)('the samples of $id', async ({ samples }) => {
    for (const { lines, options } of samples) {
      const mixed = lines.flatMap((text) => [text, ...damaged(text, CHANGES.slice(0, 150))]);
      await compareWithParser(layoutOf(lines, options), mixed, options);
    }
  });

  test('any address and time', async () => {
    const clock = joined(padded(24), ':', padded(60), ':', padded(60));
    const zone = fc.constantFrom(' +0000', ' -0000', ' +0530', ' +1500', '.25 -0800', '');
    const any = joined(address, ' - - [', date, ':', clock, zone, '] "GET / HTTP/1.1" 200 1');
    const lines = [START, ...fc.sample(any, { seed: 3, numRuns: 4000 })];
    expect(await compareWithParser(layoutOf([START]), lines)).toBeGreaterThan(1000);
  });

  test('an hour in the middle of which the clocks change', async () => {
    const times = ['01:50', '02:10', '02:40', '03:10'];
    const lines = ['time,url,status', ...times.map((time) => `2026-10-04 ${time}:00,/,200`)];
    const options = { timeZone: 'Australia/Lord_Howe' };
    expect(await compareWithParser(layoutOf(lines), lines, options)).toBe(1);
  });
});

test('lines of several shapes in one log are all scanned', async () => {
  const shapes = [line(1).trimEnd(), START, `${COMBINED} rt=0.250`];
  const lines = [...shapes, ...shapes, ...shapes];
  expect(await compareWithParser(layoutOf(lines), lines)).toBe(6);
});

test.each([
  ['Mozilla/5.0%20(X11;%20Linux)%20Firefox/140.0', 'Mozilla/5.0 (X11; Linux) Firefox/140.0'],
  ['Mozilla/5.0+(X11;+Linux)+Firefox/140.0', 'Mozilla/5.0 (X11; Linux) Firefox/140.0'],
])(
  'an inferred log’s %s is decoded, though the first agent needed no decoding',
  async (logged, agent) => {
    const row = (text) => `2026-03-09T07:30:15Z|192.0.2.1|GET|/a|200|${text}`;
    const lines = [row('curl/8.5.0'), ...Array(9).fill(row(logged))];
    const { rows } = await analyze([file('a', `${lines.join('\n')}\n`)]);
    expect(rows.map(({ userAgent }) => userAgent)).toEqual(['curl/8.5.0', ...Array(9).fill(agent)]);
    expect(await compareWithParser(layoutOf(lines), lines)).toBe(9);
  },
);

test('a new header voids what the scanner has learnt', async () => {
  const row = '2026-03-09 07:30:15 /a 200 404';
  const headers = ['sc-status sc-bytes', 'sc-bytes sc-status'];
  const lines = headers.flatMap((names) => [`#Fields: date time cs-uri ${names}`, row, row]);
  expect(await compareWithParser(layoutOf(lines), lines)).toBe(2);
});
