import base64 from './assembly/index.ts?assemblyscript';
import { numberingImports } from './numbering.ts';
import type { KeyRole } from './outline.ts';
import type { Kind } from './readings.ts';
import type { Step } from './steps.ts';

type EnumMember =
  `Form.${Step['form']}` | `Escapes.${Step['escapes']}` | `Kind.${Kind}` | `Role.${KeyRole}`;

/** What the scanner calls, as assembly/host.ts describes. */
export interface Host {
  decode?(place: number, reading: number, from: number, to: number): boolean;
  roleOfKey?(parentId: number, start: number, end: number): number;
}

/** Positions are addresses in `memory`. A `field` is one of FIELD, and a `column` of COLUMN. */
export interface Wasm extends Record<EnumMember, { value: number }> {
  memory: WebAssembly.Memory;
  seedHash(seed: bigint, multiplier: bigint): void;

  /** Each gives room for `length` bytes, in place of what it gave before. */
  reserveInput(length: number): number;
  reserveScratch(length: number): number;

  allocateRows(capacity: number): void;
  columnStart(column: number): number;
  idsStart(field: number): number;
  setNumbers(
    row: number,
    second: number,
    millisecond: number,
    sourceId: number,
    status: number,
    bytes: number,
    microseconds: number,
    assumedOffset: number,
  ): void;
  setId(row: number, field: number, id: number): void;

  /** A `place` holds one outline. The rest is as in Step and Reading. */
  clearOutline(place: number): void;
  /** Gives room for the `length` bytes before the value. */
  addStep(
    place: number,
    length: number,
    form: number,
    escapes: number,
    stops: number,
    count: number,
    mayBeEmpty: boolean,
  ): number;
  addReading(
    place: number,
    kind: number,
    field: number,
    split: number,
    unitMs: number,
    isEncoded: boolean,
  ): void;
  /** Adds a value to the last reading. */
  addToReading(place: number, step: number): void;

  /** For the host, while it decodes. */
  valueStart(place: number, step: number): number;
  valueEnd(place: number, step: number): number;
  setDecoded(first: number, second: number, third: number): void;
  forgetDecoded(): void;
  forgetKeys(): void;

  /** Turns whole lines into rows until it meets one that it is unsure of. Returns how many. */
  scan(start: number, end: number, firstRow: number, rowLimit: number, sourceId: number): number;
  /** Reads one line by one outline. Returns 0 if it declines. */
  scanWith(place: number, start: number, row: number, sourceId: number): number;
  /** Whether an outline finds the line's values, be they readable or not. */
  fitsOutline(place: number, start: number): number;
  scannedUpTo(): number;
  endOfLine(start: number): number;

  /** A string's id in a parcel, where it may have several. */
  intern(field: number, start: number, end: number): number;
  startParcel(field: number): void;
  /** Strings' ids in the analysis, as assembly/dictionary.ts describes. Not for use with `intern`. */
  numberStrings(field: number, text: number, offsets: number, ids: number, count: number): void;

  /** A new string gets the next id, and its text is kept until `dropText`. */
  lastId(field: number): number;
  newStringCount(field: number): number;
  newOffsetsStart(field: number): number;
  newTextStart(field: number): number;
  newTextLength(field: number): number;
  dropText(field: number): void;
}

let compiled: Promise<WebAssembly.Module> | undefined;

export function compileScanner(): Promise<WebAssembly.Module> {
  compiled ??= WebAssembly.compile(Uint8Array.from(atob(base64), (char) => char.charCodeAt(0)));
  return compiled;
}

/** Has this thread use what another has compiled. */
export function adoptScanner(scanner: WebAssembly.Module): void {
  compiled = Promise.resolve(scanner);
}

/** A fresh instance, with its own memory and its own random hash seed. */
export async function instantiateWasm(host: Host): Promise<Wasm> {
  const instance = await WebAssembly.instantiate(await compileScanner(), {
    numbering: numberingImports(),
    host: {
      decode: (place: number, reading: number, from: number, to: number) =>
        host.decode?.(place, reading, from, to),
      roleOfKey: (parentId: number, start: number, end: number) =>
        host.roleOfKey?.(parentId, start, end),
    },
  });
  const wasm = instance.exports as unknown as Wasm;
  const random = new DataView(crypto.getRandomValues(new Uint8Array(16)).buffer);
  wasm.seedHash(random.getBigInt64(0), random.getBigInt64(8));
  return wasm;
}
