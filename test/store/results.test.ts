import { afterAll, beforeAll, expect, test } from 'vitest';
import { MemoryFile } from '../../src/store/engine/database-file.ts';
import { placeholder } from '../../src/store/read/query.ts';
import { literal } from '../../src/store/sql/text.ts';
import { analysisOf, everyRow } from '../support/analysis.ts';
import { line } from '../support/log-lines.ts';

const scratch = new MemoryFile();
let analysis = null;
beforeAll(async () => {
  const openKeptFiles = async () => ({ stored: new MemoryFile(), scratch });
  analysis = await analysisOf(`${line()}\n`, { openKeptFiles });
});
afterAll(() => analysis.close());

async function keptResults() {
  const sql = "SELECT count(*) AS n FROM duckdb_tables() WHERE table_name LIKE 'result%'";
  const [{ n }] = await analysis.store.queries.rows({ sql });
  return n;
}

test('a sorted window is whole where it reaches past the rows that are sorted first', async () => {
  const table = await analysis.reader.consoleTable('FROM range(3000) AS numbers(n)');
  const descending = { sort: [{ column: 'n', descending: true }], search: '' };
  const rows = await table.window(descending, 1998, 4);
  expect(rows.map(({ n }) => n)).toEqual([1001, 1000, 999, 998]);
});

test('only the latest 300 results are kept, and an older one is made again', async () => {
  await analysis.reader.forget();
  const tableOf = (n) => analysis.reader.tableOf([{ sql: `SELECT ${n} AS n` }], []);
  const first = await tableOf(0);
  for (let n = 1; n < 310; n++) await tableOf(n);
  expect(await keptResults()).toBe(300);
  expect(await everyRow(first)).toEqual([{ n: 0 }]);
});

test('large results make way for each other', async () => {
  await analysis.reader.forget();
  for (const n of [1, 2, 3]) {
    await analysis.reader.tableOf([{ sql: `SELECT ${n}::TINYINT FROM range(5_000_000)` }], []);
  }
  expect(await keptResults()).toBe(2);
});

test('the scratch file does not grow with each run of a query, and is given back', async () => {
  await analysis.reader.forget();
  const sizes = [];
  for (let run = 0; run < 8; run++) {
    await analysis.reader.consoleTable('SELECT md5(n::VARCHAR) FROM range(250_000) AS numbers(n)');
    sizes.push(scratch.getSize());
  }
  expect(Math.max(...sizes)).toBeLessThan(4 * sizes[0]);
  await analysis.reader.forget();
  expect(scratch.getSize()).toBeLessThan(sizes[0] / 10);
});

test('a cached query runs once for all that read it, and again once it has been dropped', async () => {
  const { reader } = analysis;
  await reader.forget();
  const drawn = (name) => (requests) =>
    `SELECT lot AS ${name} FROM (${requests.cached(() => 'SELECT uuid()::VARCHAR AS lot')})`;
  const [{ first }] = await reader.selectRows(drawn('first'), []);
  expect(await reader.selectRows(drawn('second'), [])).toEqual([{ second: first }]);
  await reader.forget();
  const [{ third }] = await reader.selectRows(drawn('third'), []);
  expect(third).toHaveLength(36);
  expect(third).not.toBe(first);
});

test('a text that spells the place of a cached result stays text', async () => {
  const text = placeholder(0);
  const rows = await analysis.reader.selectRows(
    (requests) =>
      `SELECT ${literal(text)} AS text, one FROM (${requests.cached(() => 'SELECT 1 AS one')})`,
    [],
  );
  expect(rows).toEqual([{ text, one: 1 }]);
});
