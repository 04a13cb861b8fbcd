import { expect, onTestFinished, test } from 'vitest';
import { REQUEST_COLUMNS } from '../../src/store/read/requests/request-columns.ts';
import { analysisOf } from '../support/analysis.ts';
import { CHROME, GPTBOT } from '../support/log-lines.ts';
import { documentsOf, inNativeDuckDb, maskingJob } from './request-files.ts';
import { line } from './support.ts';

async function opened(log) {
  const analysis = await analysisOf(log);
  onTestFinished(() => analysis.close());
  return analysis;
}

test('native DuckDB reads the Parquet file, and gets the totals of the log', async () => {
  // More than one row group.
  const count = 110_000;
  const lines = Array.from({ length: count }, (_, index) =>
    line({
      url: `/page/${index % 1000}`,
      bytes: index * 1000,
      status: index % 10 === 0 ? 404 : 200,
      agent: index % 4 === 0 ? GPTBOT : CHROME,
    }),
  );
  const { reader } = await opened(lines.join(''));
  const query = await inNativeDuckDb(await reader.requestsTable([]));

  const totals = await query(`
    SELECT count(*), sum(bytes), count(bot), count(*) FILTER (status = 404), count(DISTINCT url),
      count(duration_ms), epoch(min(time))::BIGINT, min(local_time)
    FROM exported`);
  const figures = [count, (1000 * count * (count - 1)) / 2, count / 4, count / 10, 1000, 0];
  expect(totals).toEqual([
    [...figures, Date.UTC(2026, 10, 2, 9) / 1000, '2026-11-02 10:00:00'].map(String),
  ]);

  const types = await query('SELECT column_name, column_type FROM (DESCRIBE exported)');
  const declared = Object.entries(REQUEST_COLUMNS).map(([name, { type }]) => [name, type]);
  expect(types).toEqual([['time', 'TIMESTAMP WITH TIME ZONE'], ...declared.slice(1)]);
}, 120_000);

test('a filter that leaves nothing still gives a Parquet file', async () => {
  const { reader } = await opened(line());
  const query = await inNativeDuckDb(
    await reader.requestsTable([{ field: 'status', value: '500' }]),
  );
  expect(await query('SELECT count(*) FROM exported')).toEqual([['0']]);
}, 60_000);

test('JSON Lines has the Elastic Common Schema’s names and units', async () => {
  const request = {
    time_iso8601: '2026-11-02T10:00:00+01:00',
    remote_addr: '198.51.100.7',
    host: 'shop.example',
    request_method: 'GET',
    request_uri: '/s?q=tent',
    status: 200,
    body_bytes_sent: 512,
    request_time: 0.25,
    http_user_agent: CHROME,
  };
  const analysis = await opened(`${JSON.stringify(request)}\n`);
  const table = await analysis.reader.requestsTable([]);

  const [document] = await documentsOf(table);
  expect(document).toMatchObject({
    '@timestamp': '2026-11-02T09:00:00.000Z',
    source: { address: '198.51.100.7', ip: '198.51.100.7' },
    url: { domain: 'shop.example', original: '/s?q=tent', path: '/s', query: 'q=tent' },
    ecs: { version: '8.11.0' },
    event: { duration: 250_000_000 },
    user_agent: { original: CHROME, name: 'Chrome', os: { name: 'Windows' } },
    crawltrail: { local_time: '2026-11-02T10:00:00', resource: 'html' },
  });
  expect(document.http).toEqual({
    request: { method: 'GET' },
    response: { status_code: 200, body: { bytes: 512 } },
  });

  const [masked] = await documentsOf(table, await maskingJob(analysis));
  expect(masked.source).toEqual({ address: '198.51.100.x' });
  expect(masked.url).toMatchObject({ original: '/s?q=masked', query: 'q=masked' });
}, 60_000);

test('ECS has the content type under its own name', async () => {
  const { reader } = await opened(
    'time,url,status,mime_type\n2026-11-02T09:00:00Z,/a,200,image/png\n',
  );
  const [document] = await documentsOf(await reader.requestsTable([]));
  expect(document.http.response).toEqual({ status_code: 200, mime_type: 'image/png' });
});
