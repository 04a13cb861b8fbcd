import type { RequestColumn } from './request-columns.ts';

/** One test that requests must pass, as SQL on the columns of `requests`. */
export interface Condition {
  sql: string;
  /** Only bots' requests can pass, so the others need not be read. */
  onlyBots?: boolean;
  /** It tests the time against whole quarter hours only, so the traffic totals can answer it. */
  wholeQuarterHours?: boolean;
}

/** Which of the filtered requests a query is about. */
export interface Scope {
  /** Only bots count. */
  bots?: boolean;
  /** The filter's choice of bots is passed over, so that visits can stand beside their crawl. */
  besideBots?: boolean;
  /** Several must all pass. Keep a test on URLs or referers apart, and it runs once for each text. */
  where?: string | string[];
}

/** `url` stands for host and URL together. `minute`, `hour` and `day` are in the analysis's zone. */
export type GroupKey = RequestColumn | 'minute' | 'hour' | 'day';

/** The columns whose text is costly to group by, and which the store can group by id. */
export type KeyedColumn = 'url' | 'ip' | 'referer' | 'user_agent';

/** What to work out for each group. A string is any aggregate on the columns of `requests`. */
export type Measure =
  | { kind: 'count'; where?: string }
  | { kind: 'bytes'; where?: string }
  | { kind: 'distinct'; of: KeyedColumn; where?: string }
  | string;

export interface Grouping extends Scope {
  by: GroupKey[];
  measures: Record<string, Measure>;
}

/**
 * Writes SELECT statements about the requests that pass the current filter. A report is written
 * once against this, and gets both a readable query on `requests` and a fast one on the store's ids.
 */
export interface Requests {
  /** A row per group: the keys (`url` gives `host` and `url`), then the measures. */
  group(grouping: Grouping): string;
  /** A row per request. Name each column: `*` is not available. */
  rows(selection: Scope & { select: string }): string;
  /**
   * A row per `ip`: its `requests`, `peak_rps` and `peak_rpm` (in a calendar second and minute), the
   * `seconds` from its first request to its last, and its main `user_agent`. Once in a query at most.
   */
  rates(): string;
  /** For queries that group in several steps: what to select and group by in a column's place. */
  key(column: KeyedColumn): string;
  /** Ends such a query, by turning its keys back into the columns that they stand for. */
  named(query: string, columns: KeyedColumn[]): string;
  /** A costly query that several reports start from. The store runs it once, and keeps its rows. */
  shared(write: (requests: Requests) => string): string;
  /** The whole second since 1970, UTC, as an integer, for use in `rows`. */
  second: string;
}

/** Those of the filter's conditions that hold in a scope. */
export function conditionsIn(scope: Scope, conditions: readonly Condition[]): readonly Condition[] {
  return scope.besideBots ? conditions.filter(({ onlyBots }) => !onlyBots) : conditions;
}

/** The number of requests, or of those that meet a condition. Never NULL. */
export function count(where?: string): Measure {
  return { kind: 'count', where };
}

/** NULL where the log holds no sizes. */
export function totalBytes(where?: string): Measure {
  return { kind: 'bytes', where };
}

export function distinct(of: KeyedColumn, where?: string): Measure {
  return { kind: 'distinct', of, where };
}
