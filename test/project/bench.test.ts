import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { runNativeDuckDb } from '../../scripts/bench/baselines.ts';
import { describeInput, makeCopies } from '../../scripts/bench/inputs.ts';
import { FORMATS } from '../../scripts/bench/logs/formats.ts';
import { makeLog } from '../../scripts/bench/logs/make-log.ts';
import { median } from '../../scripts/bench/samples.ts';
import { differences, readTruth } from '../../scripts/bench/totals.ts';
import { analyze } from '../ingest/pipeline/harness.ts';

const folder = await mkdtemp(join(tmpdir(), 'crawltrail-test-'));
afterAll(() => rm(folder, { recursive: true }));

const linesOf = async (path) => (await readFile(path, 'utf8')).trimEnd().split('\n');

test('the unique log repeats no address, URL or referer, and its truth is true', async () => {
  const path = join(folder, 'unique.log');
  await makeLog(path, { format: 'combined', lines: 4500, unique: true });
  const rows = (await linesOf(path)).map((line) => line.split(' '));
  for (const field of [0, 6, 10]) expect(new Set(rows.map((row) => row[field])).size).toBe(4500);
  expect(readTruth(path)).toMatchObject({
    requests: 4500,
    bytes: rows.reduce((sum, row) => sum + Number(row[9]), 0),
    botRequests: rows.filter(
      (row) => row.includes('(compatible;') || row.includes('"WordPress/6.8;'),
    ).length,
    byStatus: { 404: rows.filter((row) => row[8] === '404').length },
  });
});

test('the copies hold the same requests, and native DuckDB loads all three', async () => {
  const path = join(folder, 'shop.log');
  await makeLog(path, { format: 'combined', lines: 1000, unique: false });
  const [gzipPath, jsonPath] = await makeCopies(path, folder);
  expect(gunzipSync(await readFile(gzipPath)).toString()).toBe(await readFile(path, 'utf8'));
  const sizes = (await linesOf(jsonPath)).map((line) => JSON.parse(line).body_bytes_sent);
  expect(sizes).toEqual((await linesOf(path)).map((line) => Number(line.split(' ')[9])));
  for (const each of [path, gzipPath, jsonPath]) {
    await expect(runNativeDuckDb(await describeInput(each), folder)).resolves.toBeUndefined();
  }
});

test.each([
  ...Object.keys(FORMATS).map((format) => ({ format })),
  { format: 'cloudfront', files: 8 },
])('native DuckDB loads, and the importer finds the true totals of, %o', async (order) => {
  const path = join(folder, Object.values(order).join('-'));
  await makeLog(path, { ...order, lines: 400, unique: false });
  const input = await describeInput(path);
  await expect(runNativeDuckDb(input, folder)).resolves.toBeUndefined();

  const files = input.files.map(async (each) => new File([await readFile(each)], each));
  const { rows } = await analyze(await Promise.all(files));
  const bytes = rows.reduce((sum, row) => sum + row.bytes, 0);
  expect(readTruth(path)).toMatchObject({ requests: rows.length, bytes });
});

test('a wrong total is named', () => {
  const totals = { requests: 2, bytes: 5, byBot: { GPTBot: 1, bingbot: 1 } };
  expect(differences(totals, { requests: 2, byBot: { bingbot: 1, GPTBot: 1 } })).toEqual([]);
  expect(differences(totals, { bytes: 6 })).toEqual(['bytes is 5, not 6']);
});

test('the median', () => {
  expect([median([10, 2, 9]), median([4, 1, 2, 30])]).toEqual([9, 3]);
});
