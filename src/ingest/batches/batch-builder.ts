import { DICTIONARY_NAMES, type DictionaryName, NUMBER_FIELDS } from '../../fields/registry.ts';
import type { NewStrings, PackedStrings } from '../batch.ts';
import { COLUMN, FIELD } from '../scanner/numbering.ts';
import { type Host, instantiateWasm, type Wasm } from '../scanner/wasm.ts';
import { byDictionary, byNumber, type Rows } from './rows.ts';

/** A UTF-16 code unit takes at most this much UTF-8. */
const MAX_BYTES_PER_UNIT = 3;
const encoder = new TextEncoder();

/** Columns and dictionaries that are being filled, in the memory of one WebAssembly instance. */
export class BatchBuilder {
  readonly wasm: Wasm;
  readonly host: Host;
  readonly capacity: number;
  rowCount = 0;
  #bytes = new Uint8Array(0);
  #scratch: Uint8Array = new Uint8Array(0);

  static async create(capacity: number): Promise<BatchBuilder> {
    const host: Host = {};
    return new BatchBuilder(await instantiateWasm(host), host, capacity);
  }

  private constructor(wasm: Wasm, host: Host, capacity: number) {
    this.wasm = wasm;
    this.host = host;
    this.capacity = capacity;
    // One more, for the scanner to try an outline in.
    wasm.allocateRows(capacity + 1);
  }

  /** All of the memory. Like every view of it, it is emptied when the memory grows. */
  get bytes(): Uint8Array {
    if (this.#bytes.length === 0) this.#bytes = new Uint8Array(this.wasm.memory.buffer);
    return this.#bytes;
  }

  get newTextBytes(): number {
    return DICTIONARY_NAMES.reduce((sum, name) => sum + this.wasm.newTextLength(FIELD[name]), 0);
  }

  /** Copies bytes in, over the last ones loaded, and returns their address. */
  load(bytes: Uint8Array): number {
    const start = this.wasm.reserveInput(bytes.length);
    this.bytes.set(bytes, start);
    return start;
  }

  /** An id for a string in a parcel. */
  internText(field: number, text: string): number {
    const { wasm } = this;
    const room = text.length * MAX_BYTES_PER_UNIT;
    // Also true once the memory has grown, which empties the view.
    if (this.#scratch.length <= room) {
      const start = wasm.reserveScratch(room + 1);
      this.#scratch = this.bytes.subarray(start, start + room + 1);
    }
    const start = this.#scratch.byteOffset;
    return wasm.intern(field, start, start + encoder.encodeInto(text, this.#scratch).written);
  }

  /** Replaces each value in `ids` that is not 0 by the analysis's id for the string at its place. */
  numberStrings(name: DictionaryName, { offsets, utf8 }: PackedStrings, ids: Uint32Array): void {
    const { wasm } = this;
    const text = this.load(utf8);
    const offsetsStart = wasm.reserveScratch(offsets.byteLength + ids.byteLength);
    const idsStart = offsetsStart + offsets.byteLength;
    new Int32Array(wasm.memory.buffer, offsetsStart).set(offsets);
    new Uint32Array(wasm.memory.buffer, idsStart).set(ids);
    wasm.numberStrings(FIELD[name], text, offsetsStart, idsStart, ids.length);
    ids.set(new Uint32Array(wasm.memory.buffer, idsStart, ids.length));
  }

  /** The rows so far, as views that are valid until a string is added. */
  view(): Rows {
    const { wasm, rowCount } = this;
    const { buffer } = wasm.memory;
    return {
      rowCount,
      numbers: byNumber(
        ({ name, array }) => new array(buffer, wasm.columnStart(COLUMN[name]), rowCount),
      ),
      ids: byDictionary((name) => this.ids(name)),
      newStrings: byDictionary((name) => this.#newStrings(FIELD[name])),
    };
  }

  /** One column of {@link view}. */
  ids(name: DictionaryName): Uint32Array {
    return new Uint32Array(this.wasm.memory.buffer, this.wasm.idsStart(FIELD[name]), this.rowCount);
  }

  /** Whether the row after the last holds the same as the last. */
  repeatsLastRow(): boolean {
    const { wasm, rowCount } = this;
    const columns = [
      ...NUMBER_FIELDS.map(({ name, array }) => ({ array, start: wasm.columnStart(COLUMN[name]) })),
      ...DICTIONARY_NAMES.map((name) => ({
        array: Uint32Array,
        start: wasm.idsStart(FIELD[name]),
      })),
    ];
    return columns.every(({ array, start }) => {
      const column = new array(wasm.memory.buffer, start, rowCount + 1);
      return column[rowCount] === column[rowCount - 1];
    });
  }

  /** Starts the next batch, in which strings keep their ids. */
  clearRows(): void {
    this.rowCount = 0;
    for (const name of DICTIONARY_NAMES) this.wasm.dropText(FIELD[name]);
  }

  /** Starts the next batch, in which strings are numbered afresh. */
  clearAll(): void {
    this.rowCount = 0;
    for (const name of DICTIONARY_NAMES) this.wasm.startParcel(FIELD[name]);
    this.wasm.forgetDecoded();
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
