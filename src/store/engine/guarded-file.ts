import type { DatabaseFile } from './database-file.ts';

/** DuckDB's three 4 KiB headers. They say which blocks are the database. */
const HEADER_BYTES = 3 * 4096;

/**
 * `none`: queries cannot change the file, whatever they contain. `blocks`: a change may fill free
 * blocks, which leaves the stored analysis as it was. `headers`: a checkpoint may make it the new one.
 */
type WriteAccess = 'none' | 'blocks' | 'headers';

/** A database file that is written to only when, and as far as, the store means it to be. */
export class GuardedFile implements DatabaseFile {
  access: WriteAccess = 'none';

  constructor(private readonly file: DatabaseFile) {}

  getSize(): number {
    return this.file.getSize();
  }

  read(into: Uint8Array, options: { at: number }): number {
    return this.file.read(into, options);
  }

  write(from: Uint8Array, options: { at: number }): number {
    const isHeader = options.at < HEADER_BYTES;
    this.demand(isHeader ? 'headers' : 'blocks');
    // DuckDB-WASM never asks for a flush, and a header must not reach the disk before its blocks.
    if (isHeader) this.file.flush();
    return this.file.write(from, options);
  }

  truncate(size: number): void {
    this.demand('headers');
    this.file.truncate(size);
  }

  flush(): void {
    this.file.flush();
  }

  close(): void {
    this.file.close();
  }

  private demand(needed: WriteAccess): void {
    if (this.access !== needed && this.access !== 'headers') {
      throw new Error('The stored analysis is read-only here');
    }
  }
}
