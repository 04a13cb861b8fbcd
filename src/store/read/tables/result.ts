import type { ResultColumn, Row } from '../../engine/rows.ts';
import { identifier } from '../../sql/text.ts';

export interface QueryOptions {
  /** Yields to all other queries. */
  background?: boolean;
}

export interface ResultOptions extends QueryOptions {
  /** For rows that may not fit in memory. */
  large?: boolean;
  /** For large rows that repeat long texts, as requests do. It doubles the time to write them. */
  compressed?: boolean;
}

/** Rows kept in a table of their own, until it is dropped or the analysis changes. */
export interface Result {
  table: string;
  columns: ResultColumn[];
  rowCount: number;
  isOnDisk: boolean;
}

export type Run = (sql: string) => Promise<Row[]>;

/** Of a table or a query. */
export async function columnsOf(run: Run, relation: string): Promise<ResultColumn[]> {
  const described = await run(`DESCRIBE ${relation}`);
  return described.map((row) => ({ name: String(row.column_name), type: String(row.column_type) }));
}

// Each of these puts a query's rows in a table, and gives their `Count`.

export function createAs(run: Run, table: string, query: string): Promise<Row[]> {
  return run(`CREATE TABLE ${table} AS ${query}`);
}

export async function createUncompressed(run: Run, table: string, query: string): Promise<Row[]> {
  const columns = (await columnsOf(run, `FROM (${query})`)).map(
    ({ name, type }) => `${identifier(name)} ${type} USING COMPRESSION uncompressed`,
  );
  await run(`CREATE OR REPLACE TABLE ${table} (${columns.join(', ')})`);
  return insertInto(run, table, query);
}

export function insertInto(run: Run, table: string, query: string): Promise<Row[]> {
  return run(`INSERT INTO ${table} BY NAME ${query}`);
}
