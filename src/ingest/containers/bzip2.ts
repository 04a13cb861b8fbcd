import type { ByteChunks } from '../record.ts';
import { hasSignature } from '../text/signature.ts';
import { type ByteReader, concat } from './byte-reader.ts';
import { compressor } from './compressor.ts';
import { type Container, damaged, truncated } from './container.ts';

const BLOCK_MARK = '1AY&SY';
const END_MARK = '\x17rE8P\x90';
const BLOCK_SIZE_UNIT = 100_000;

/** The decoder cannot pause, so a whole block must be at hand: 900 kB and a little, at worst. */
const LOOK_AHEAD_BYTES = 1024 * 1024;

export const bzip2: Container = compressor({
  name: 'bzip2',
  matches: (head) =>
    hasSignature(head, 'BZh') &&
    (hasSignature(head, BLOCK_MARK, 4) || hasSignature(head, END_MARK, 4)),
  decodeStream,
});

async function* decodeStream(input: ByteReader): ByteChunks {
  // The decoder's tables are scratch space within a block, so streams can share it.
  const { default: decoder } = await import('unbzip2-stream/lib/bzip2.js');
  const bits = new BitReader(input);
  const blockSize = BLOCK_SIZE_UNIT * (await bits.lend((read) => decoder.header(read)));
  const workspace = new Int32Array(blockSize);
  let output = new Uint8Array(blockSize);
  let length = 0;
  function write(byte: number): void {
    if (length === output.length) output = concat([output, output]);
    output[length++] = byte;
  }
  for (let crc: number | null = 0; crc !== null; length = 0) {
    const crcBefore: number = crc;
    crc = await bits.lend((read) =>
      decoder.decompress(read, write, workspace, blockSize, crcBefore),
    );
    if (length > 0) yield output.subarray(0, length);
  }
}

/** Blocks start at any bit, so a part of a byte is carried from one to the next. */
class BitReader {
  readonly #input: ByteReader;
  #bitsUsed = 0;

  constructor(input: ByteReader) {
    this.#input = input;
  }

  /** Lets `decode` read from the bits ahead, and consumes those that it read. */
  async lend<Result>(decode: (read: (count: number | null) => number) => Result): Promise<Result> {
    const bytes = await this.#input.peek(LOOK_AHEAD_BYTES);
    const bitCount = bytes.length * 8;
    let position = this.#bitsUsed;
    function read(count: number | null): number {
      const end = count === null ? Math.ceil(position / 8) * 8 : position + count;
      let value = 0;
      for (; position < end; position++) {
        value = (value << 1) | (((bytes[position >> 3] ?? 0) >> (7 - (position & 7))) & 1);
      }
      if (end > bitCount) throw new RangeError('Read past the end');
      return value;
    }
    let result: Result;
    try {
      result = decode(read);
    } catch {
      await this.#input.skip(bytes.length);
      const isCut = position > bitCount && (await this.#input.isAtEnd());
      throw isCut ? truncated('bzip2') : damaged('bzip2');
    }
    await this.#input.skip(position >> 3);
    this.#bitsUsed = position & 7;
    return result;
  }
}
