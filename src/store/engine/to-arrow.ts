import {
  type Data,
  Float64,
  Int16,
  Int32,
  makeData,
  RecordBatch,
  RecordBatchStreamWriter,
  Uint8,
  Uint16,
  Uint32,
  Utf8,
} from 'apache-arrow';
import type { NumberArray } from '../../fields/declaration.ts';
import type { PackedStrings } from '../../ingest/batch.ts';

// Columns are assembled from buffers: Arrow's builders compile code, which the page's policy forbids.

export type ArrowColumn = Data;

/** What a table can be filled from, a row at a time. DuckDB casts it to the column's type. */
export type Cell = string | number | boolean | null;

const NOT_ASCII = /\P{ASCII}/u;

/** Values equal to `missing` become NULL. */
export function numberColumn(values: NumberArray, missing?: number): ArrowColumn {
  const nullBitmap = missing === undefined ? undefined : presenceOf(values, missing);
  const shape = { length: values.length, nullBitmap };
  if (values instanceof Uint8Array) return makeData({ type: new Uint8(), data: values, ...shape });
  if (values instanceof Uint16Array)
    return makeData({ type: new Uint16(), data: values, ...shape });
  if (values instanceof Uint32Array)
    return makeData({ type: new Uint32(), data: values, ...shape });
  if (values instanceof Int16Array) return makeData({ type: new Int16(), data: values, ...shape });
  if (values instanceof Int32Array) return makeData({ type: new Int32(), data: values, ...shape });
  return makeData({ type: new Float64(), data: values, ...shape });
}

export function stringColumn(
  { offsets, utf8 }: PackedStrings,
  nullBitmap?: Uint8Array,
): ArrowColumn {
  const length = offsets.length - 1;
  return makeData({ type: new Utf8(), length, valueOffsets: offsets, data: utf8, nullBitmap });
}

export function cellColumn(cells: readonly Cell[]): ArrowColumn {
  if (cells.every((cell) => typeof cell === 'number'))
    return numberColumn(Float64Array.from(cells));
  const texts = cells.map((cell) => (cell === null ? '' : String(cell)));
  return stringColumn(
    packStrings(texts),
    bitmap(cells.length, (at) => cells[at] !== null),
  );
}

/** All are encoded at once, since a call for each costs several times as much. */
export function packStrings(texts: readonly string[]): PackedStrings {
  const encoder = new TextEncoder();
  // Halves of a character at the ends of two texts must not join.
  const whole = texts.map((text) => text.toWellFormed());
  const offsets = new Int32Array(texts.length + 1);
  let end = 0;
  whole.forEach((text, index) => {
    end += NOT_ASCII.test(text) ? encoder.encode(text).length : text.length;
    offsets[index + 1] = end;
  });
  return { offsets, utf8: encoder.encode(whole.join('')) };
}

/** The columns, in their table's order, as an Arrow IPC stream that is valid until the next one. */
export function toArrowStream(columns: readonly ArrowColumn[]): Uint8Array {
  const named = Object.fromEntries(columns.map((column, index) => [`column${index}`, column]));
  const writer = new ReusingWriter();
  writer.write(new RecordBatch(named));
  return writer.finish().written();
}

let reused = new Uint8Array(0);

/** Writes every stream into the same memory, since fresh memory costs more than the copy does. */
class ReusingWriter extends RecordBatchStreamWriter {
  private length = 0;

  written(): Uint8Array {
    return reused.subarray(0, this.length);
  }

  protected override _write(chunk: ArrayBufferView): this {
    const end = this.length + chunk.byteLength;
    if (end > reused.length) {
      const larger = new Uint8Array(end * 2);
      larger.set(this.written());
      reused = larger;
    }
    reused.set(new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength), this.length);
    this.length = end;
    return this;
  }
}

/** Undefined if no value is missing. Most logs have a number on every line or on none. */
function presenceOf(values: NumberArray, missing: number): Uint8Array | undefined {
  if (!values.includes(missing)) return undefined;
  if (isConstant(values)) return new Uint8Array(Math.ceil(values.length / 8));
  return bitmap(values.length, (at) => values[at] !== missing);
}

/** Compares 32 bits at a time, so that its loop meets one kind of array and stays quick. */
function isConstant(values: NumberArray): boolean {
  const { buffer, byteOffset, byteLength, BYTES_PER_ELEMENT } = values;
  const bytes = new DataView(buffer, byteOffset, byteLength);
  let at = BYTES_PER_ELEMENT;
  for (; at + 4 <= byteLength; at += 4) {
    if (bytes.getInt32(at, true) !== bytes.getInt32(at - BYTES_PER_ELEMENT, true)) return false;
  }
  for (; at < byteLength; at++) {
    if (bytes.getUint8(at) !== bytes.getUint8(at - BYTES_PER_ELEMENT)) return false;
  }
  return true;
}

function bitmap(length: number, isSet: (index: number) => boolean): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(length / 8));
  for (let index = 0; index < length; index++) {
    if (isSet(index)) bytes[index >> 3] = (bytes[index >> 3] ?? 0) | (1 << (index & 7));
  }
  return bytes;
}
