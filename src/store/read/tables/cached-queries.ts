import type { Row, SortKey } from '../../engine/rows.ts';
import type { Queries } from '../queries.ts';
import { type Query, withCachedResult } from '../query.ts';
import type { QueryOptions, Result } from './result.ts';
import { ResultCache } from './result-cache.ts';
import { type RowSource, resultSource } from './row-source.ts';
import { type Origin, StoredTable } from './stored-table.ts';
import type { Table } from './table.ts';

export interface RunOptions extends QueryOptions {
  signal?: AbortSignal;
}

/** Runs queries on one state of an analysis, and holds in DuckDB the results that are read again. */
export class CachedQueries {
  private readonly cache: ResultCache;
  private consoleRuns = 0;

  /** With `arePartsLarge`, the cached results that queries read are kept on disk. */
  constructor(
    private readonly queries: Queries,
    private readonly arePartsLarge: boolean,
  ) {
    this.cache = new ResultCache(queries);
  }

  /** For a small result, which makes no table. */
  rows(query: Query, { background, signal }: RunOptions): Promise<Row[]> {
    return this.cache.beside(() =>
      this.withParts([query], { background, signal }, ([whole]) =>
        this.queries.rows(whole as Query, { background }, signal),
      ),
    );
  }

  /** The rows of our own queries, which have the same columns, one after another. */
  table(queries: Query[], sort: SortKey[], large: boolean, options: RunOptions): Promise<Table> {
    const make = (signal?: AbortSignal): Promise<Result> =>
      this.resultOf(queries, large, { background: options.background, signal });
    return this.cachedTable(JSON.stringify(queries), make, sort, options);
  }

  consoleTable(text: string, options: RunOptions): Promise<Table> {
    // Each run is its own: a query can ask for the time, or a random sample.
    const key = `console ${++this.consoleRuns}`;
    // The page still shows the last run's rows while this one runs.
    void this.cache.discard(`console ${this.consoleRuns - 2}`);
    return this.cachedTable(key, (signal) => this.queries.consoleResult(text, signal), [], options);
  }

  /** The requests are read where they lie, so only their order is cached. */
  requestsTable(source: RowSource, rowCount: number, { background }: RunOptions): Table {
    const origin: Origin = {
      key: 'requests',
      columns: source.columns,
      rowCount,
      withSource: (read) => read(source),
    };
    return new StoredTable(origin, this.queries, this.cache, { background });
  }

  clear(): Promise<void> {
    return this.cache.clear();
  }

  private resultOf(queries: Query[], large: boolean, options: RunOptions): Promise<Result> {
    const { background, signal } = options;
    return this.withParts(queries, options, (whole) =>
      this.queries.result(whole, { background, large }, signal),
    );
  }

  /** Runs queries once the cached results that they read are there, and holds those meanwhile. */
  private withParts<T>(
    queries: Query[],
    options: RunOptions,
    run: (whole: Query[]) => Promise<T>,
  ): Promise<T> {
    const waiting = queries.find(({ cached }) => cached?.[0]);
    const part = waiting?.cached?.[0]?.query;
    if (!part) return run(queries);
    const reading = (table: string): Query[] =>
      queries.map((query) => (query === waiting ? withCachedResult(query, table) : query));
    return this.cache.using(
      JSON.stringify([part]),
      () => this.resultOf([part], this.arePartsLarge, options),
      ({ table }) => this.withParts(reading(table), options, run),
    );
  }

  private async cachedTable(
    key: string,
    make: (signal?: AbortSignal) => Promise<Result>,
    sort: SortKey[],
    { signal, background }: RunOptions,
  ): Promise<Table> {
    const { columns, rowCount } = await this.cache.using(
      key,
      () => make(signal),
      async (result) => result,
    );
    const origin: Origin = {
      key,
      columns,
      rowCount,
      withSource: (read, readSignal) =>
        this.cache.using(
          key,
          () => make(readSignal),
          (result) => read(resultSource(result, sort)),
        ),
    };
    return new StoredTable(origin, this.queries, this.cache, { background });
  }
}
