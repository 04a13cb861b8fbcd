import { MAX_ARCHIVE_DEPTH, MAX_ARCHIVE_MEMBERS, maxUnpackedBytes } from '../limits.ts';
import type { ByteChunks } from '../record.ts';
import { ContainerError } from './container.ts';

/** Holds one chosen file to the limits on unpacking, which stop a decompression bomb. */
export class Allowance {
  readonly #maxBytes: number;
  /** Counted apart, since the same bytes pass through every layer of a .tar.gz. */
  readonly #bytesAtDepth: number[] = [];
  #members = 0;
  #excess: ContainerError | null = null;

  constructor(fileSize: number) {
    this.#maxBytes = maxUnpackedBytes(fileSize);
  }

  /** Throws unless one more entry may be opened, inside `depth` containers. */
  admit(depth: number): void {
    if (++this.#members > MAX_ARCHIVE_MEMBERS) {
      this.#excess ??= pastLimit(
        `holds more than ${MAX_ARCHIVE_MEMBERS.toLocaleString('en')} files`,
      );
    }
    if (this.#excess) throw this.#excess;
    if (depth > MAX_ARCHIVE_DEPTH) {
      throw pastLimit(`is packed more than ${MAX_ARCHIVE_DEPTH} layers deep`);
    }
  }

  async *meter(chunks: ByteChunks, depth: number): ByteChunks {
    for await (const chunk of chunks) {
      const total = (this.#bytesAtDepth[depth] ?? 0) + chunk.length;
      this.#bytesAtDepth[depth] = total;
      if (total > this.#maxBytes) {
        this.#excess ??= pastLimit('unpacks to thousands of times its size');
        throw this.#excess;
      }
      yield chunk;
    }
  }
}

function pastLimit(excess: string): ContainerError {
  return new ContainerError(
    'unreadable',
    `${excess}, which is past the limit, so reading stopped there. If you trust it, unpack it ` +
      'yourself and choose the files.',
  );
}
