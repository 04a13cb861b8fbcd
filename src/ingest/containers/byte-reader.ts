import type { ByteChunks } from '../record.ts';

const EMPTY: Uint8Array = new Uint8Array(0);

export function concat(first: Uint8Array, second: Uint8Array): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** A cursor over chunks, with look-ahead. What it returns is valid until the next call. */
export class ByteReader {
  /** How many bytes have been consumed. */
  position = 0;
  readonly #source: AsyncIterator<Uint8Array>;
  #buffered = EMPTY;
  #failure: unknown = null;

  constructor(chunks: ByteChunks) {
    this.#source = chunks[Symbol.asyncIterator]();
  }

  /**
   * The bytes ahead, at least `length` of them unless the source ends or fails first. A failure
   * is kept for `read`, so that the good bytes before it are not lost.
   */
  async peek(length: number): Promise<Uint8Array> {
    while (this.#buffered.length < length && this.#failure === null) {
      // The source may reuse the buffer that the leftover is in.
      const leftover = new Uint8Array(this.#buffered);
      this.#buffered = leftover;
      try {
        const next = await this.#source.next();
        if (next.done) break;
        this.#buffered = leftover.length === 0 ? next.value : concat(leftover, next.value);
      } catch (error) {
        this.#failure = error;
      }
    }
    return this.#buffered;
  }

  /** Consumes whatever is at hand, up to `limit` bytes. Empty at the end. */
  async read(limit: number = Number.POSITIVE_INFINITY): Promise<Uint8Array> {
    const ahead = await this.peek(1);
    if (ahead.length === 0 && this.#failure !== null) throw this.#failure;
    const bytes = ahead.subarray(0, limit);
    this.#buffered = ahead.subarray(bytes.length);
    this.position += bytes.length;
    return bytes;
  }

  /** Consumes `length` bytes and returns a copy, or null if the source ends first. */
  async readExactly(length: number): Promise<Uint8Array | null> {
    const bytes = new Uint8Array(length);
    let filled = 0;
    for await (const chunk of this.take(length)) {
      bytes.set(chunk, filled);
      filled += chunk.length;
    }
    return filled === length ? bytes : null;
  }

  /** Streams up to `length` bytes. Stopping early leaves the reader open. */
  async *take(length: number = Number.POSITIVE_INFINITY): ByteChunks {
    const end = this.position + length;
    while (this.position < end) {
      const bytes = await this.read(end - this.position);
      if (bytes.length === 0) return;
      yield bytes;
    }
  }

  /** Discards `length` bytes, and says whether there were that many. */
  async skip(length: number): Promise<boolean> {
    const end = this.position + length;
    while (this.position < end) {
      if ((await this.read(end - this.position)).length === 0) return false;
    }
    return true;
  }

  async close(): Promise<void> {
    await this.#source.return?.();
  }
}
