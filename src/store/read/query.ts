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
  cached?: { placeholder: string; query: Query }[];
  /** The names of the sources that it reads, which tests hold the planner to. */
  sources?: string[];
}

/** Temporary, so each connection has its own. */
export const RATES_TABLE = 'temp.rates';

/** A statement that has the query inside it, and so has its needs. */
export function around(query: Query, enclose: (sql: string) => string): Query {
  return { ...query, sql: enclose(query.sql) };
}

/**
 * What a query holds in place of a cached result's table, until that is made. No literal or
 * identifier has a NUL in it, so a log's text cannot be taken for one.
 */
export function placeholder(index: number): string {
  return `\0${index}\0`;
}

/** The query, with the first of its cached results found in `table`. */
export function withCachedResult({ cached = [], ...query }: Query, table: string): Query {
  const [first, ...others] = cached;
  if (!first) return query;
  // Not by a WITH: where an EXISTS reads one, DuckDB may compare every pair of rows.
  const filled = (sql: string): string => sql.replaceAll(first.placeholder, table);
  const rates = query.rates && { ...query.rates, scan: filled(query.rates.scan) };
  return { ...query, sql: filled(query.sql), rates, cached: others };
}
