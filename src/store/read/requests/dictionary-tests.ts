import type { Facts } from '../../model/analysis-info.ts';
import { isAmong, wordsOf } from '../../sql/clauses.ts';
import { withShortcuts } from './shortcuts.ts';
import type { StoredColumns } from './stored-columns.ts';
import { MAIN_KEYS, textsOf } from './stored-keys.ts';

type ColumnName = keyof StoredColumns;

/** The columns that are made from one large dictionary's text alone. */
const MADE_FROM: [keyof typeof MAIN_KEYS, ColumnName[]][] = [
  ['url', ['url', 'path', 'query', 'segment']],
  ['referer', ['referer']],
  ['ip', ['ip']],
];

/** Tests in their cheapest form: those on the ids in `hits`, and those on columns joined to it. */
export function sortTests(
  tests: readonly string[],
  columns: StoredColumns,
  facts: Facts,
): { onIds: string[]; onColumns: string[] } {
  const onIds: string[] = [];
  const onColumns: string[] = [];
  for (const test of tests.map(withShortcuts)) {
    const quicker = testOnIds(test, columns, facts);
    if (quicker) onIds.push(quicker);
    else onColumns.push(test);
  }
  return { onIds, onColumns };
}

/**
 * A test that reads only URLs, referers or addresses, as a test on the ids in `hits`; otherwise null.
 * It then runs once for each distinct text, where DuckDB might run it once for each request.
 */
function testOnIds(test: string, columns: StoredColumns, facts: Facts): string | null {
  const words = wordsOf(test);
  const read = (Object.keys(columns) as ColumnName[]).filter((name) => words.has(name));
  const found = MADE_FROM.find(([, made]) => read.every((name) => made.includes(name)));
  if (!found || read.length === 0) return null;

  const key = MAIN_KEYS[found[0]];
  const values = read.map((name) => `${name === 'ip' ? 'text' : columns[name].value} AS ${name}`);
  const texts = `SELECT id, ${values.join(', ')} FROM ${textsOf(key, facts)} AS ${key.dictionary}_of`;
  const passing = `SELECT id FROM (${texts}) AS requests WHERE ${test}`;
  return isAmong(`${key.dictionary}_id`, passing);
}
