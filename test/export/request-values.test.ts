import { afterAll, expect, test } from 'vitest';
import { csvChunks } from '../../src/core/export/csv.ts';
import { analysisOf, everyRow } from '../support/analysis.ts';
import { CHROME, GOOGLEBOT, GPTBOT } from '../support/log-lines.ts';
import { documentsOf, inNativeDuckDb, maskingJob, requestsFile } from './request-files.ts';
import { jobOf, textOf } from './support.ts';

// Files of requests are made from ids. These tests hold them against the rows that SQL joins.

const urls = [
  '/',
  '/private/a?q=1,2',
  '/é/😀?x="y"',
  '/wp-login.php',
  '/a.css',
  '/\\;=',
  '/\uffee',
];
const clients = ['198.51.100.7', '66.249.66.1', '2001:db8::1', 'host.example', '10.0.0.1'];
const agents = [CHROME, GOOGLEBOT, GPTBOT, '', '=cmd()', '😀'];
const referers = [
  undefined,
  'https://example.org/?q=a',
  '@x',
  '-1+1',
  'https://shop.example/',
  '/b',
];
const entries = Array.from({ length: 2_500 }, (_, index) => ({
  time: new Date(Date.UTC(2026, 9, 24, 23) + index * 7_250).toISOString(),
  ip: clients[index % clients.length],
  host: index % 11 === 0 ? 'blog.example' : 'shop.example',
  method: index % 13 === 0 ? 'POST' : 'GET',
  url: urls[index % urls.length],
  status: index % 9 === 0 ? 404 : 200,
  bytes: index % 17 === 0 ? undefined : index * 5_000_000,
  duration_ms: index % 19 === 0 ? undefined : index / 8,
  referer: referers[index % referers.length],
  user_agent: agents[index % agents.length],
}));
const analysis = await analysisOf(entries.map((entry) => `${JSON.stringify(entry)}\n`).join(''), {
  timeZone: 'Europe/Berlin',
  robots: 'User-agent: *\nDisallow: /private',
});
afterAll(() => analysis.close());
const { reader } = analysis;
const sortedLines = (file) => String(file).split('\r\n').sort();

test.each([
  ['no filter', []],
  ['a filter on URLs', [{ field: 'url-regex', value: '^/private' }]],
  [
    'a filter on bots and statuses',
    [
      { field: 'bot', value: 'GPTBot' },
      { field: 'status', value: '200' },
    ],
  ],
])('the CSV is that of any other table, masked or not, with %s', async (_, filter) => {
  const table = await reader.requestsTable(filter);
  expect(table.rowCount).toBeGreaterThan(0);
  for (const job of [jobOf(), await maskingJob(analysis)]) {
    const byRows = await textOf(csvChunks({ table, timeZone: 'Europe/Berlin' }, job));
    expect(sortedLines(await requestsFile('csv', table, job))).toEqual(sortedLines(byRows));
  }
});

test('a filter on internal links leaves the requests that another page of the site led to', async () => {
  const table = await reader.requestsTable([{ field: 'link', value: 'internal' }]);
  const linked = entries.filter(
    ({ referer, url }) => referer === 'https://shop.example/' && url !== '/',
  );
  const [_header, ...rows] = String(await requestsFile('csv', table, jobOf()))
    .trim()
    .split('\r\n');
  expect(rows).toHaveLength(linked.length);
});

test('native DuckDB finds in the Parquet file what the view holds', async () => {
  const table = await reader.requestsTable([]);
  const query = await inNativeDuckDb(table);
  const times = 'epoch_ms(time) AS time, epoch_ms(local_time) AS local_time';
  const texts = (values) => values.map((value) => (value === null ? null : String(value)));
  const inView = (await everyRow(table))
    .map((row) => ({ ...row, time: Date.parse(row.time), local_time: Date.parse(row.local_time) }))
    .sort((a, b) => a.time - b.time);
  const inFile = await query(`SELECT * REPLACE (${times}) FROM exported ORDER BY 1`);
  expect(inFile.map(texts)).toEqual(inView.map((row) => texts(Object.values(row))));

  // JavaScript and UTF-8 put these two in opposite orders, and a wrong bound would hide one.
  for (const url of ['/é/😀?x="y"', '/\uffee']) {
    const count = entries.filter((entry) => entry.url === url).length;
    expect(await query(`SELECT count(*) FROM exported WHERE url = '${url}'`)).toEqual([
      [`${count}`],
    ]);
  }
});

test('JSON Lines has each value that is not NULL, and no empty object', async () => {
  const table = await reader.requestsTable([]);
  const leaves = (value) =>
    typeof value === 'object' && Object.keys(value).length > 0
      ? Object.values(value).flatMap(leaves)
      : [value];
  const rows = new Map((await everyRow(table)).map((row) => [row.time, row]));
  const documents = await documentsOf(table);
  expect(documents).toHaveLength(entries.length);
  for (const { ecs: _ecs, event, source, crawltrail, ...others } of documents) {
    const { duration_ms, ip, local_time, ...row } = rows.get(others['@timestamp']);
    const { local_time: localTime, ...own } = crawltrail;
    expect(Date.parse(`${localTime}Z`)).toBe(Date.parse(local_time));
    expect(event).toEqual(duration_ms === null ? undefined : { duration: duration_ms * 1e6 });
    expect(source).toEqual(ip === 'host.example' ? { address: ip } : { address: ip, ip });
    const present = Object.values(row).filter((value) => value !== null);
    expect(leaves({ others, own }).sort()).toEqual(present.sort());
  }
});

test('progress reaches the number of rows', async () => {
  const steps = [];
  const job = jobOf({ advance: (...step) => steps.push(step) });
  await requestsFile('csv', await reader.requestsTable([]), job);
  expect(steps.at(-1)).toEqual([entries.length, entries.length]);
});

test('a cancel stops the file, and lets the analysis change again', async () => {
  const controller = new AbortController();
  const job = jobOf({ signal: controller.signal, advance: () => controller.abort() });
  const file = requestsFile('parquet', await reader.requestsTable([]), job);
  await expect(file).rejects.toThrow(/abort/i);
  await analysis.change({ timeZone: 'UTC' });
  expect(analysis.info.timeZone).toBe('UTC');
});
