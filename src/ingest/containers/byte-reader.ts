import type { ByteChunks } from '../record.ts';

const EMPTY: Uint8Array = new Uint8Array(0);

export function concat(parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** A cursor over chunks, with look-ahead. What it returns is valid until the next call. */
export class ByteReader {
  readonly #source: AsyncIterator<Uint8Array>;
  #buffered = EMPTY;
  #position = 0;
  #isDrained = false;
  #failure: unknown = null;

  constructor(chunks: ByteChunks) {
    this.#source = chunks[Symbol.asyncIterator]();
  }

  /**
   * The bytes ahead, at least `length` of them unless the source ends or fails first. A failure
   * is thrown only on reaching it, so that the good bytes before it are not lost.
   */
  async peek(length: number): Promise<Uint8Array> {
    const earlier: Uint8Array[] = [];
    let available = this.#buffered.length;
    while (available < length && !this.#isDrained) {
      // Copied, because the source may reuse its buffer.
      if (this.#buffered.length > 0) earlier.push(new Uint8Array(this.#buffered));
      this.#buffered = await this.#pull();
      available += this.#buffered.length;
    }
    if (earlier.length > 0) this.#buffered = concat([...earlier, this.#buffered]);
    return this.#buffered;
  }

  /** Throws the source's failure, if that is why nothing is left. */
  async isAtEnd(): Promise<boolean> {
    if ((await this.peek(1)).length > 0) return false;
    if (this.#failure !== null) throw this.#failure;
    return true;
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
    const end = this.#position + length;
    while (this.#position < end) {
      const bytes = await this.#read(end - this.#position);
      if (bytes.length === 0) return;
      yield bytes;
    }
  }

  /** Discards `length` bytes, and says whether there were that many. */
  async skip(length: number): Promise<boolean> {
    const end = this.#position + length;
    while (this.#position < end) {
      if ((await this.#read(end - this.#position)).length === 0) return false;
    }
    return true;
  }

  /** Reads to the end, which is where a source checks its checksum. */
  async drain(): Promise<void> {
    await this.skip(Number.POSITIVE_INFINITY);
  }

  async close(): Promise<void> {
    await this.#source.return?.();
  }

  /** Consumes whatever is at hand, up to `limit` bytes. Empty at the end. */
  async #read(limit: number): Promise<Uint8Array> {
    if (await this.isAtEnd()) return EMPTY;
    const bytes = this.#buffered.subarray(0, limit);
    this.#buffered = this.#buffered.subarray(bytes.length);
    this.#position += bytes.length;
    return bytes;
  }

  async #pull(): Promise<Uint8Array> {
    try {
      const next = await this.#source.next();
      if (!next.done) return next.value;
    } catch (error) {
      this.#failure = error;
    }
    this.#isDrained = true;
    return EMPTY;
  }
}
