import { type Batch, DICTIONARY_NAMES, type DictionaryName, type NewStrings } from '../batch.ts';
import { instantiateWasm, type Wasm } from '../scanner/wasm.ts';
import { byDictionary, type Rows } from './rows.ts';

/** In the order of Column in assembly/rows.ts. The id columns follow. */
export const NUMBER_COLUMNS = [
  'second',
  'millisecond',
  'sourceId',
  'status',
  'bytes',
  'microseconds',
] as const satisfies (keyof Batch)[];

/** Columns and dictionaries that are being filled, in the memory of one WebAssembly instance. */
export class BatchBuilder {
  readonly wasm: Wasm;
  readonly capacity: number;
  rowCount = 0;
  #bytes = new Uint8Array(0);

  static async create(capacity: number): Promise<BatchBuilder> {
    return new BatchBuilder(await instantiateWasm(), capacity);
  }

  private constructor(wasm: Wasm, capacity: number) {
    this.wasm = wasm;
    this.capacity = capacity;
    wasm.allocateRows(capacity);
  }

  /** All of the memory. Like every view of it, it is emptied when the memory grows. */
  get bytes(): Uint8Array {
    if (this.#bytes.length === 0) this.#bytes = new Uint8Array(this.wasm.memory.buffer);
    return this.#bytes;
  }

  get newTextBytes(): number {
    return DICTIONARY_NAMES.reduce((sum, _name, field) => sum + this.wasm.newTextLength(field), 0);
  }

  /** Copies bytes in, over the last ones loaded, and returns their address. */
  load(bytes: Uint8Array): number {
    const start = this.wasm.reserveInput(bytes.length);
    this.bytes.set(bytes, start);
    return start;
  }

  /** The rows so far, as views that are valid until a string is added. */
  view(): Rows {
    const { wasm, rowCount } = this;
    const { buffer } = wasm.memory;
    const start = (name: (typeof NUMBER_COLUMNS)[number]): number =>
      wasm.columnStart(NUMBER_COLUMNS.indexOf(name));
    return {
      rowCount,
      second: new Uint32Array(buffer, start('second'), rowCount),
      millisecond: new Uint16Array(buffer, start('millisecond'), rowCount),
      sourceId: new Uint32Array(buffer, start('sourceId'), rowCount),
      status: new Uint16Array(buffer, start('status'), rowCount),
      bytes: new Float64Array(buffer, start('bytes'), rowCount),
      microseconds: new Float64Array(buffer, start('microseconds'), rowCount),
      ids: byDictionary((_name: DictionaryName, field: number): Uint32Array => {
        return new Uint32Array(buffer, wasm.columnStart(NUMBER_COLUMNS.length + field), rowCount);
      }),
      newStrings: byDictionary((_name: DictionaryName, field: number) => this.#newStrings(field)),
    };
  }

  /** Starts the next batch, in which strings keep their ids. */
  clearRows(): void {
    this.rowCount = 0;
    for (const field of DICTIONARY_NAMES.keys()) this.wasm.dropText(field);
  }

  /** Starts the next batch, in which strings are numbered afresh. */
  clearAll(): void {
    this.rowCount = 0;
    for (const field of DICTIONARY_NAMES.keys()) this.wasm.clearDictionary(field);
  }

  #newStrings(field: number): NewStrings {
    const { wasm } = this;
    const { buffer } = wasm.memory;
    const count = wasm.newStringCount(field);
    return {
      firstId: wasm.lastId(field) - count + 1,
      offsets: new Int32Array(buffer, wasm.newOffsetsStart(field), count + 1),
      utf8: new Uint8Array(buffer, wasm.newTextStart(field), wasm.newTextLength(field)),
    };
  }
}
