import { ENGINE_STRAINED } from '../../engine/errors.ts';
import type { Queries } from '../queries.ts';
import type { Result } from './result.ts';

/** About 300 MB of typical report rows. */
const MOST_CELLS = 12_000_000;
const MOST_RESULTS = 300;

/** The results that DuckDB holds, by what they are of. The least recently used make room. */
export class ResultCache {
  private readonly results = new Map<string, Result>();
  /** Results that a query is about to read, and how many times over. */
  private readonly inUse = new Map<string, number>();

  constructor(private readonly queries: Queries) {}

  /** Runs `read` on the result for `key`, which is made if it is not there, and kept meanwhile. */
  async using<T>(
    key: string,
    make: () => Promise<Result>,
    read: (result: Result) => Promise<T>,
  ): Promise<T> {
    const release = this.hold(key);
    try {
      return await this.clearingIfStrained(async () => read(await this.find(key, make)));
    } finally {
      release();
    }
  }

  /** Runs a query whose result is not kept, but which may need the memory of those that are. */
  beside<T>(query: () => Promise<T>): Promise<T> {
    return this.clearingIfStrained(() => this.makeEvicting(query));
  }

  /** Keeps a result from being dropped, until the returned function is called. */
  hold(key: string): () => void {
    this.inUse.set(key, (this.inUse.get(key) ?? 0) + 1);
    return () => {
      const left = (this.inUse.get(key) ?? 1) - 1;
      if (left > 0) this.inUse.set(key, left);
      else this.inUse.delete(key);
    };
  }

  /** Drops a result that is not likely to be read again, unless it is being read now. */
  discard(key: string): Promise<void> {
    return this.evict((result) => result === this.results.get(key));
  }

  clear(): Promise<void> {
    return this.evict(() => true, true);
  }

  private async find(key: string, make: () => Promise<Result>): Promise<Result> {
    const result = this.results.get(key) ?? (await this.makeEvicting(make));
    const twin = this.results.get(key);
    if (twin && twin !== result) void this.drop(result);
    this.results.delete(key);
    this.results.set(key, twin ?? result);
    await this.evict(() => this.results.size > MOST_RESULTS);
    // Small results can be slow to make, and dropping them would free nothing.
    await this.evict((old) => cellsOf(old) > MOST_CELLS / 100 && this.cellCount() > MOST_CELLS);
    return twin ?? result;
  }

  /** Our own cache may be what fills the memory, so a failure gets one more try without it. */
  private async makeEvicting<T>(make: () => Promise<T>): Promise<T> {
    try {
      return await make();
    } catch (error) {
      if (!isStrained(error) || this.cellCount() < MOST_CELLS / 10) throw error;
      await this.evict(() => true);
      return make();
    }
  }

  /** DuckDB may have been restarted, and have lost every result. */
  private async clearingIfStrained<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      if (isStrained(error)) await this.clear();
      throw error;
    }
  }

  private async evict(shouldGo: (result: Result) => boolean, evenInUse = false): Promise<void> {
    for (const [key, result] of [...this.results]) {
      if (!shouldGo(result) || (this.inUse.has(key) && !evenInUse)) continue;
      this.results.delete(key);
      await this.drop(result);
    }
  }

  /** A drop fails only when the analysis has been closed, and the result with it. */
  private drop({ table }: Result): Promise<void> {
    return this.queries.drop(table).catch(() => {});
  }

  private cellCount(): number {
    return [...this.results.values()].reduce((sum, result) => sum + cellsOf(result), 0);
  }
}

/** Large results are on disk and cost no memory, but they should not pile up there either. */
function cellsOf({ isOnDisk, rowCount, columns }: Result): number {
  return (rowCount * columns.length) / (isOnDisk ? 10 : 1);
}

function isStrained(error: unknown): boolean {
  return error instanceof Error && error.name === ENGINE_STRAINED;
}
