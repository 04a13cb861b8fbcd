/** The part of OPFS's FileSystemSyncAccessHandle that a database needs. */
export interface DatabaseFile {
  getSize(): number;
  read(into: Uint8Array, options: { at: number }): number;
  write(from: Uint8Array, options: { at: number }): number;
  truncate(size: number): void;
  flush(): void;
  close(): void;
}

const PAGE_BYTES = 1 << 20;

/** For analyses that are not kept, and browsers with no OPFS: compressed as on disk, but in memory. */
export class MemoryFile implements DatabaseFile {
  private pages: Uint8Array[] = [];
  private size = 0;

  getSize(): number {
    return this.size;
  }

  read(into: Uint8Array, { at }: { at: number }): number {
    const length = Math.max(0, Math.min(into.length, this.size - at));
    this.eachPiece(at, length, (piece, done) => into.set(piece, done));
    return length;
  }

  write(from: Uint8Array, { at }: { at: number }): number {
    this.eachPiece(at, from.length, (piece, done) =>
      piece.set(from.subarray(done, done + piece.length)),
    );
    this.size = Math.max(this.size, at + from.length);
    return from.length;
  }

  truncate(size: number): void {
    this.pages.length = Math.ceil(size / PAGE_BYTES);
    this.size = size;
  }

  flush(): void {}

  close(): void {
    this.truncate(0);
  }

  private eachPiece(
    at: number,
    length: number,
    visit: (piece: Uint8Array, done: number) => void,
  ): void {
    for (let done = 0; done < length; ) {
      const index = Math.floor((at + done) / PAGE_BYTES);
      const start = (at + done) % PAGE_BYTES;
      const page = this.pages[index] ?? new Uint8Array(PAGE_BYTES);
      this.pages[index] = page;
      const piece = page.subarray(start, start + length - done);
      visit(piece, done);
      done += piece.length;
    }
  }
}
