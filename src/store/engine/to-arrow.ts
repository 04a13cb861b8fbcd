import {
  type Data,
  Float64,
  Int32,
  makeData,
  RecordBatch,
  RecordBatchStreamWriter,
  Uint8,
  Uint16,
  Uint32,
  Utf8,
} from 'apache-arrow';
import type { PackedStrings } from '../../ingest/batch.ts';

// Columns are assembled from buffers: Arrow's builders compile code, which the page's policy forbids.

export type ArrowColumn = Data;
type Numbers = Uint8Array | Uint16Array | Uint32Array | Int32Array | Float64Array;

/** What a table can be filled from, a row at a time. DuckDB casts it to the column's type. */
export type Cell = string | number | boolean | null;

/** Values equal to `missing` become NULL. */
export function numberColumn(values: Numbers, missing?: number): ArrowColumn {
  const hasNulls = missing !== undefined && values.includes(missing);
  const nullBitmap = hasNulls ? bitmap(values.length, (at) => values[at] !== missing) : undefined;
  const shape = { length: values.length, nullBitmap };
  if (values instanceof Uint8Array) return makeData({ type: new Uint8(), data: values, ...shape });
  if (values instanceof Uint16Array)
    return makeData({ type: new Uint16(), data: values, ...shape });
  if (values instanceof Uint32Array)
    return makeData({ type: new Uint32(), data: values, ...shape });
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

export function packStrings(texts: readonly string[]): PackedStrings {
  const encoder = new TextEncoder();
  const mostBytes = texts.reduce((sum, text) => sum + text.length * 3, 0);
  const utf8 = new Uint8Array(mostBytes);
  const offsets = new Int32Array(texts.length + 1);
  let end = 0;
  texts.forEach((text, index) => {
    end += encoder.encodeInto(text, utf8.subarray(end)).written;
    offsets[index + 1] = end;
  });
  return { offsets, utf8: utf8.slice(0, end) };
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

function bitmap(length: number, isSet: (index: number) => boolean): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(length / 8));
  for (let index = 0; index < length; index++) {
    if (isSet(index)) bytes[index >> 3] = (bytes[index >> 3] ?? 0) | (1 << (index & 7));
  }
  return bytes;
}
