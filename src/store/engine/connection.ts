import type { DuckDBBindings } from '@duckdb/duckdb-wasm/blocking';
import { type RecordBatch, RecordBatchReader } from 'apache-arrow';
import { rowsOf } from './from-arrow.ts';
import type { Row } from './rows.ts';
import { type ArrowColumn, type Cell, cellColumn, toArrowStream } from './to-arrow.ts';

/** Called between the steps of a query. It lets other work run, and throws to cancel. */
export type Pause = () => Promise<void>;

const ROWS_PER_INSERT = 50_000;
const FETCH_MILLISECONDS = 10;

/** One connection to DuckDB. Await each statement before starting the next. */
export class Connection {
  private readonly id: number;

  constructor(private readonly duckdb: DuckDBBindings) {
    this.id = duckdb.connect().useUnsafe((_bindings, id) => id);
  }

  /**
   * With a pause, one statement runs in steps. Without, any number run straight through and cannot
   * be cancelled, which is for those that take a moment.
   */
  async run(sql: string, pause?: Pause): Promise<Row[]> {
    if (!pause) {
      const reader = RecordBatchReader.from(this.duckdb.runQuery(this.id, sql));
      return [...reader].flatMap(rowsOf);
    }
    const rows: Row[] = [];
    for await (const batch of this.stream(sql, pause)) rows.push(...rowsOf(batch));
    return rows;
  }

  async *stream(statement: string, pause: Pause): AsyncGenerator<RecordBatch> {
    let isFinished = false;
    try {
      let header = this.duckdb.startPendingQuery(this.id, statement, true);
      header ??= this.duckdb.pollPendingQuery(this.id);
      while (header === null) {
        await pause();
        header = this.duckdb.pollPendingQuery(this.id);
      }
      for (;;) {
        const { batches, isLast } = this.fetchForAStep();
        isFinished = isLast;
        if (batches.length > 0) yield* RecordBatchReader.from([header, ...batches]);
        if (isLast) return;
        await pause();
      }
    } finally {
      // A statement left unfinished keeps its transaction and its memory until another one starts.
      if (!isFinished) {
        this.duckdb.cancelPendingQuery(this.id);
        await this.tryRun('SELECT 1');
      }
    }
  }

  /** Whether the statement went through. */
  async tryRun(statement: string): Promise<boolean> {
    try {
      this.duckdb.runQuery(this.id, statement);
      return true;
    } catch {
      return false;
    }
  }

  /** Throws what DuckDB finds wrong with a statement, without running it. */
  async check(statement: string): Promise<void> {
    this.duckdb.closePrepared(this.id, this.duckdb.createPrepared(this.id, statement));
  }

  /** `table` is named with its schema or database, as in `stored.hits`. */
  async insertColumns(table: string, columns: readonly ArrowColumn[]): Promise<void> {
    const dot = table.indexOf('.');
    const target = { schema: table.slice(0, dot), name: table.slice(dot + 1), create: false };
    this.duckdb.insertArrowFromIPCStream(this.id, toArrowStream(columns), target);
  }

  async insertRows(table: string, rows: readonly (readonly Cell[])[]): Promise<void> {
    for (let start = 0; start < rows.length; start += ROWS_PER_INSERT) {
      const some = rows.slice(start, start + ROWS_PER_INSERT);
      const columns = (some[0] ?? []).map((_cell, at) => some.map((row) => row[at] ?? null));
      await this.insertColumns(table, columns.map(cellColumn));
    }
  }

  close(): void {
    this.duckdb.disconnect(this.id);
  }

  /** A batch has 2,048 rows at most, which is too few to pause for. */
  private fetchForAStep(): { batches: Uint8Array[]; isLast: boolean } {
    const batches: Uint8Array[] = [];
    const end = performance.now() + FETCH_MILLISECONDS;
    while (performance.now() < end || batches.length === 0) {
      const bytes = this.duckdb.fetchQueryResults(this.id);
      if (!bytes) break;
      if (bytes.length === 0) return { batches, isLast: true };
      batches.push(bytes);
    }
    return { batches, isLast: false };
  }
}
