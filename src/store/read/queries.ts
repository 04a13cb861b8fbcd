import { type ResultBatch, rowsOf } from '../engine/result-batch.ts';
import type { ResultColumn, Row } from '../engine/rows.ts';
import type { Lane } from '../engine/scheduler.ts';
import type { Lease, Session } from '../session.ts';
import type { CodedBatch } from './coded/coded-batch.ts';
import type { Lookup } from './coded/coding-plan.ts';
import { readCoded } from './coded/read-coded.ts';
import type { Query } from './query.ts';
import { withRates } from './rates/with-rates.ts';
import { withNarrowRequests } from './tables/narrow-requests.ts';
import {
  columnsOf,
  createAs,
  createUncompressed,
  insertInto,
  type QueryOptions,
  type Result,
  type ResultOptions,
  type Run,
} from './tables/result.ts';
import { asSubquery } from './tables/user-query.ts';

interface Cursor extends Lease {
  batches: AsyncGenerator<ResultBatch>;
}

/** Reading an open analysis. Every method but `consoleResult` trusts its SQL. */
export class Queries {
  private readonly cursors = new Map<number, Cursor>();
  private lastNumber = 0;

  constructor(private readonly session: Session) {}

  rows(query: Query, options: QueryOptions = {}, signal?: AbortSignal): Promise<Row[]> {
    return this.withNeedsOf(query, options, signal, (run) => run(query.sql));
  }

  /** Keeps the rows of the queries, one after another, in a table. */
  async result(
    queries: Query[],
    options: ResultOptions = {},
    signal?: AbortSignal,
  ): Promise<Result> {
    const { large: isOnDisk = false, compressed = false } = options;
    const table = `${isOnDisk ? 'scratch' : 'internal'}.result_${++this.lastNumber}`;
    const create = isOnDisk && !compressed ? createUncompressed : createAs;
    try {
      let rowCount = 0;
      for (const [index, query] of queries.entries()) {
        const fill = index === 0 ? create : insertInto;
        const [added] = await this.withNeedsOf(query, options, signal, (run) =>
          fill(run, table, query.sql),
        );
        rowCount += Number(added?.Count);
      }
      const columns = await columnsOf((sql) => this.rows({ sql }, options, signal), table);
      return { table, columns, rowCount, isOnDisk };
    } catch (error) {
      await this.drop(table);
      throw error;
    }
  }

  /** Runs statements once the browser columns and the rates that a query reads are there. */
  private async withNeedsOf(
    { needsBrowsers, rates }: Query,
    { background }: QueryOptions,
    signal: AbortSignal | undefined,
    work: (run: Run) => Promise<Row[]>,
  ): Promise<Row[]> {
    const lane: Lane = background ? 'background' : 'foreground';
    for (;;) {
      if (needsBrowsers) await this.session.describeBrowsers(lane, signal);
      const rows = await this.session.read(lane, signal, ({ connection, pause }) =>
        // A change may have come in between, with new agents.
        needsBrowsers && !this.session.hasBrowsers()
          ? null
          : withRates(connection, rates, pause, () => work((sql) => connection.run(sql, pause))),
      );
      if (rows) return rows;
    }
  }

  /** The same for SQL that the user typed, which can only read. */
  async consoleResult(text: string, signal?: AbortSignal): Promise<Result> {
    const query = await this.session.read('foreground', signal, ({ connection }) =>
      asSubquery(connection, text),
    );
    const result = await this.narrowOrWhole(query, text, signal);
    // A column of this name would hide the row numbers that windows are read by.
    const clash = result.columns.find(({ name }) => name.toLowerCase() === 'rowid');
    if (clash) {
      clash.name = 'rowid_1';
      await this.rows({ sql: `ALTER TABLE ${result.table} RENAME rowid TO ${clash.name}` });
    }
    return result;
  }

  /** On a stand-in for `requests` or, if that lacks a column which the query reads, on the view. */
  private async narrowOrWhole(query: string, text: string, signal?: AbortSignal): Promise<Result> {
    const run = (sql: string): Promise<Result> =>
      this.result([{ sql, needsBrowsers: true }], { large: true, compressed: true }, signal);
    const { database, info } = this.session;
    const readsBefore = database.leftOutReads;
    try {
      const result = await run(withNarrowRequests(query, text, info));
      if (database.leftOutReads === readsBefore) return result;
      // The query's own try() has hidden the failure.
      await this.drop(result.table);
    } catch (error) {
      if (database.leftOutReads === readsBefore) throw error;
    }
    return run(query);
  }

  async drop(table: string): Promise<void> {
    await this.session.read('foreground', undefined, async ({ connection }) => {
      await connection.run(`DROP TABLE IF EXISTS ${table}`);
      this.session.database.hasDroppedTables = true;
    });
  }

  /** What the user's SQL can read. */
  async tables(): Promise<{ name: string; columns: ResultColumn[] }[]> {
    const sql = `
      SELECT table_name AS name, list({ name: column_name, type: data_type } ORDER BY column_index) AS columns
      FROM duckdb_columns()
      WHERE database_name = 'memory' AND schema_name = 'main' AND NOT internal
      GROUP BY table_name ORDER BY table_name <> 'requests', table_name`;
    return (await this.rows({ sql })) as unknown as { name: string; columns: ResultColumn[] }[];
  }

  /** For more rows than memory holds. Close it when done: until then the analysis cannot change. */
  async openCursor(query: Query, signal?: AbortSignal): Promise<number> {
    const lease = await this.session.lease('cursor', signal);
    const id = ++this.lastNumber;
    this.cursors.set(id, { ...lease, batches: lease.connection.stream(query.sql, lease.pause) });
    try {
      if (query.needsBrowsers) await this.session.describeBrowsers('foreground', signal);
    } catch (error) {
      await this.closeCursor(id);
      throw error;
    }
    return id;
  }

  /** Null past the last row. */
  nextRows(cursor: number): Promise<Row[] | null> {
    return this.advance(cursor, async ({ batches }) => {
      const { done, value } = await batches.next();
      return done ? null : rowsOf(value);
    });
  }

  /** The same for a cursor on the scan of a `CodingPlan`. */
  nextCoded(cursor: number, lookups: Lookup[]): Promise<CodedBatch | null> {
    return this.advance(cursor, async ({ batches, pause }) => {
      const { connection, end } = await this.session.lease('cursor');
      return readCoded(batches, lookups, { connection, pause }).finally(end);
    });
  }

  async closeCursor(id: number): Promise<void> {
    const cursor = this.cursors.get(id);
    this.cursors.delete(id);
    await cursor?.batches.return(undefined);
    cursor?.end();
  }

  async closeCursors(): Promise<void> {
    for (const id of [...this.cursors.keys()]) await this.closeCursor(id);
  }

  private async advance<T>(id: number, read: (cursor: Cursor) => Promise<T>): Promise<T> {
    const cursor = this.cursors.get(id);
    if (!cursor) throw new Error('The analysis was closed while its rows were being read.');
    try {
      return await read(cursor);
    } catch (error) {
      await this.closeCursor(id);
      throw await this.session.recover(error);
    }
  }
}
