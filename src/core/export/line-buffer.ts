import type { Bytes } from './export-file.ts';

const PIECE_BYTES = 4 << 20;
/** Texts are copied a word at a time, so up to a word past their end is read and written. */
const WORD_BYTES = 4;
const NOT_ASCII = /\P{ASCII}/u;

const encoder = new TextEncoder();

/** Texts that are encoded once, to be copied into many lines. */
export class EncodedTexts {
  readonly view: DataView;
  /** Where each text starts, and then where the last one ends. */
  readonly starts: Int32Array;

  constructor(texts: readonly string[]) {
    const joined = texts.join('') + ' '.repeat(WORD_BYTES);
    const bytes = encoder.encode(joined);
    const isAllAscii = bytes.length === joined.length;
    this.view = new DataView(bytes.buffer);
    this.starts = new Int32Array(texts.length + 1);
    let end = 0;
    texts.forEach((text, index) => {
      end += isAllAscii || !NOT_ASCII.test(text) ? text.length : encoder.encode(text).length;
      this.starts[index + 1] = end;
    });
  }

  isEmpty(index: number): boolean {
    return this.starts[index] === this.starts[index + 1];
  }
}

/** Joining lines as strings, and encoding those, takes several times as long as this. */
export class LineBuffer {
  private view = new DataView(new ArrayBuffer(2 * PIECE_BYTES));
  private capacity = this.view.byteLength;
  private length = 0;

  /** Has `writeLine` append each row's line, and gives the lines a few megabytes at a time. */
  *pieces(rowCount: number, writeLine: (row: number) => void): Generator<Bytes, void> {
    for (let row = 0; row < rowCount; ) {
      while (row < rowCount && this.length < PIECE_BYTES) writeLine(row++);
      const piece = new Uint8Array(this.view.buffer.slice(0, this.length));
      this.length = 0;
      yield piece;
    }
  }

  append({ view: source, starts }: EncodedTexts, index: number): void {
    const start = starts[index] ?? 0;
    const size = (starts[index + 1] ?? 0) - start;
    if (this.length + size + WORD_BYTES > this.capacity) this.grow(size);
    const { view, length } = this;
    for (let at = 0; at < size; at += WORD_BYTES) {
      view.setInt32(length + at, source.getInt32(start + at, true), true);
    }
    this.length += size;
  }

  private grow(extraBytes: number): void {
    this.capacity = 2 * this.capacity + extraBytes;
    const larger = new Uint8Array(this.capacity);
    larger.set(new Uint8Array(this.view.buffer));
    this.view = new DataView(larger.buffer);
  }
}
