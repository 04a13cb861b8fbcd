import Papa from 'papaparse';
import { afterAll, expect, test } from 'vitest';
import { csvChunks } from '../../src/core/export/csv.ts';
import { analysisOf } from '../support/analysis.ts';
import { jobOf, line, textOf } from './support.ts';

const analysis = await analysisOf(line());
afterAll(() => analysis.close());

async function csvOf(sql, { job = jobOf(), ...source } = {}) {
  const table = await analysis.reader.consoleTable(sql);
  return textOf(csvChunks({ table, timeZone: 'UTC', ...source }, job));
}

async function cellsOf(sql, source = {}) {
  return Papa.parse(await csvOf(sql, source), { delimiter: ',' }).data[1];
}

test('has a byte order mark, CRLF and RFC 4180 quoting', async () => {
  const csv = await csvOf(`SELECT 'é' AS a, 'x,"y"' AS b, e'1\\n2' AS c, NULL AS d, '' AS e`);
  expect(csv).toBe('\uFEFFa,b,c,d,e\r\né,"x,""y""","1\n2",,""\r\n');
});

test('a text that starts like a formula stays text, in a heading too', async () => {
  const csv = await csvOf(
    `SELECT unnest(['=1+1', '+1', '-1', '@a', e'\\ta', e'\\ra', ' =a']) AS "=h"`,
  );
  const { data } = Papa.parse(csv, { delimiter: ',', newline: '\r\n', skipEmptyLines: true });
  expect(data.flat()).toEqual(["'=h", "'=1+1", "'+1", "'-1", "'@a", "'\ta", "'\ra", "' =a"]);
});

test('a negative number stays a number, however large', async () => {
  expect(await cellsOf('SELECT -1 AS a, -2.5 AS b, -9007199254740993 AS c')).toEqual([
    '-1',
    '-2.5',
    '-9007199254740993',
  ]);
});

test('a wall-clock time claims no zone', async () => {
  expect(await cellsOf('SELECT local_time, local_time::DATE AS day FROM requests')).toEqual([
    '2026-11-02 10:00:00',
    '2026-11-02',
  ]);
});

test.each([
  ['Asia/Kolkata', '2026-11-02T14:30:00+05:30'],
  ['America/St_Johns', '2026-11-02T05:30:00-03:30'],
])('a moment is on the clock of %s, with its offset', async (timeZone, expected) => {
  const columns = [{ name: 'time', type: 'time' }];
  expect(await cellsOf('SELECT time FROM requests', { timeZone, columns })).toEqual([expected]);
});

test('holds every row, and reports its progress', async () => {
  const progress = [];
  const job = jobOf({ advance: (done, total) => progress.push(done / total) });
  const csv = await csvOf('SELECT range AS n FROM range(12345)', { job });
  expect(csv.trim().split('\r\n').slice(1).map(Number)).toEqual([...Array(12345).keys()]);
  expect(progress.at(-1)).toBe(1);
});

test('stops when it is cancelled', async () => {
  const controller = new AbortController();
  const job = jobOf({ signal: controller.signal, advance: () => controller.abort() });
  await expect(csvOf('FROM range(12345)', { job })).rejects.toMatchObject({ name: 'AbortError' });
});
