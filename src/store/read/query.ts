/** How to read the requests whose rates a query needs. */
export interface RateRequest {
  /** Gives each request's address, second and agent. */
  scan: string;
  addressCount: number;
}

/** One of our own statements, with what must be made ready before it runs. */
export interface Query {
  sql: string;
  /** It reads the browser columns, which are filled in after an analysis opens. */
  needsBrowsers?: boolean;
  /**
   * It reads `RATES_TABLE`. Grouping 50 million rows by address and second takes DuckDB half a
   * minute, so the store counts them in JavaScript.
   */
  rates?: RateRequest;
  /** Results that it reads, and that other queries may have made already. */
  shared?: { placeholder: string; query: Query }[];
}

/** Temporary, so each connection has its own. */
export const RATES_TABLE = 'temp.rates';

/** A statement that has the query inside it, and so has its needs. */
export function around(query: Query, enclose: (sql: string) => string): Query {
  return { ...query, sql: enclose(query.sql) };
}

/**
 * What a query holds in place of a shared result's table, until that is made. No literal or
 * identifier has a NUL in it, so a log's text cannot be taken for one.
 */
export function placeholder(index: number): string {
  return `\0${index}\0`;
}

/** The query, with the first of its shared results found in `table`. */
export function withSharedResult({ shared = [], ...query }: Query, table: string): Query {
  const [first, ...others] = shared;
  // Not by a WITH: where an EXISTS reads one, DuckDB may compare every pair of rows.
  const sql = first ? query.sql.replaceAll(first.placeholder, table) : query.sql;
  return { ...query, sql, shared: others };
}
