import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { DuckDBConnection } from '@duckdb/node-api';
import { expect, onTestFinished, test } from 'vitest';
import { requestsFile } from '../../export/request-files.ts';
import { withAnalysis } from '../../reports/support.ts';
import { everyRow } from '../../support/analysis.ts';
import { GPTBOT } from '../../support/log-lines.ts';
import { analyze, file, numbers, pages } from '../pipeline/harness.ts';
import { membersOf } from './support.ts';

/** Written by native DuckDB, which shares no code with the reader. */
async function parquetOf(select, options = 'COMPRESSION snappy') {
  const folder = await mkdtemp(join(tmpdir(), 'crawltrail-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const path = join(folder, 'log.parquet');
  const duckdb = await DuckDBConnection.create();
  await duckdb.run(`COPY (${select}) TO '${path}' (FORMAT parquet, ${options})`);
  duckdb.closeSync();
  return readFile(path);
}

/** The columns of AWS's Athena table for CloudFront's Parquet logs, which are all text. */
const cloudFront = (count) => `
  SELECT '2026-03-09' AS date, '07:30:15' AS time, 'FRA56-P1' AS x_edge_location, '512' AS sc_bytes,
    '192.0.2.1' AS c_ip, 'GET' AS cs_method, 'd1.cloudfront.net' AS cs_Host,
    '/page/' || n AS cs_uri_stem, '200' AS sc_status, 'https://example.org/' AS cs_Referer,
    'Some%20Bot/1.0' AS cs_User_Agent, '-' AS cs_uri_query, 'Hit' AS x_edge_result_type,
    'example.com' AS x_host_header, '0.250' AS time_taken
  FROM range(${count}) AS t(n)`;

test.each(['snappy', 'gzip', 'zstd', 'brotli', 'lz4', 'uncompressed'])(
  "CloudFront's log is read, in %s",
  async (codec) => {
    const bytes = await parquetOf(cloudFront(1), `COMPRESSION ${codec}`);
    const { rows, sources } = await analyze([file('log', bytes)]);
    expect(sources).toMatchObject([{ layers: ['Parquet', 'CloudFront JSON'], zoneless: false }]);
    expect(rows).toMatchObject([
      {
        time: Date.UTC(2026, 2, 9, 7, 30, 15),
        addressChain: '192.0.2.1',
        host: 'example.com',
        method: 'GET',
        url: '/page/0',
        status: 200,
        bytes: 512,
        microseconds: 250_000,
        referer: 'https://example.org/',
        userAgent: 'Some Bot/1.0',
        cache: 'hit',
      },
    ]);
  },
);

test('every row group is read, and a copy inside another container counts once', async () => {
  const bytes = await parquetOf(cloudFront(4500), 'ROW_GROUP_SIZE 2048');
  const analysis = await analyze([file('a', bytes), file('b', gzipSync(bytes))]);
  expect(pages(analysis)).toEqual(numbers(0, 4500));
  expect(analysis.sources[1].notes).toMatchObject([{ kind: 'duplicate' }]);
});

test('typed columns become JSON', async () => {
  const bytes = await parquetOf(`
    SELECT DATE '2026-03-09' AS day, TIMESTAMP '2026-03-09 07:30:15' AS clock,
      TIMESTAMPTZ '2026-03-09 07:30:15+00' AS moment, 9007199254740993 AS large,
      {'size': 5::BIGINT} AS nested, e'a\\n"b' AS text, NULL::VARCHAR AS never`);
  const [{ text }] = await membersOf(bytes);
  expect(text).toBe(
    '{"day":"2026-03-09","clock":"2026-03-09T07:30:15.000","moment":"2026-03-09T07:30:15.000Z",' +
      '"large":9007199254740993,"nested":{"size":5},"text":"a\\n\\"b"}\n',
  );
});

test('a cut or damaged file gets a note', async () => {
  const bytes = await parquetOf(cloudFront(50));
  expect(await membersOf(bytes.subarray(0, -9))).toMatchObject([
    { text: '', notes: [{ kind: 'truncated' }] },
  ]);
  expect(await membersOf(Buffer.from(bytes).fill(0xff, 4, 300))).toMatchObject([
    { text: '', notes: [{ kind: 'unreadable' }] },
  ]);
});

const FULL_ENTRY = {
  time: '2026-03-09T07:30:15.123-03:30',
  ip: '2001:db8::1',
  host: 'example.com',
  method: 'POST',
  url: '/é?b=%20&c="',
  status: 404,
  bytes: 5_000_000_000,
  duration_ms: 1.234,
  referer: 'https://example.org/?q=a+b',
  user_agent: GPTBOT,
  accept_language: 'fr-CH',
  cache_status: 'HIT',
  content_type: 'text/html',
};
const BARE_ENTRY = { time: '2026-03-09T08:00:00-03:30', ip: '192.0.2.1', url: '/', status: 200 };

test.each([
  ['every field', [FULL_ENTRY, { ...BARE_ENTRY, user_agent: '' }]],
  ['few fields', [BARE_ENTRY]],
])('our own export of a log with %s gives the same requests back', async (_, entries) => {
  const read = (content) =>
    withAnalysis({ log: content }, {}, async ({ reader, info }) => ({
      rows: await everyRow(await reader.requestsTable([])),
      has: info.facts.has,
      timeZone: info.timeZone,
    }));
  const log = entries.map((entry) => `${JSON.stringify(entry)}\n`).join('');
  const original = await read(log);
  expect(original).toMatchObject({ rows: { length: entries.length }, timeZone: '-03:30' });
  const exported = await withAnalysis({ log }, {}, async ({ reader }) =>
    requestsFile('parquet', await reader.requestsTable([])),
  );
  expect(await read(exported)).toEqual(original);
});
