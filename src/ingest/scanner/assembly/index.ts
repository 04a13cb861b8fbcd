// The exports are described in ../wasm.ts.

import { Buffer } from './buffer';
import { forgetLastLookUps } from './decoded';
import { dictionaries } from './dictionary';
import { forgetWalk } from './members';
import { recent } from './recent';
import { scanLine } from './scan';
import { stringsOf } from './strings';

export { endOfLine } from './bytes';
export { forgetDecoded, setDecoded } from './decoded';
export { seedHash } from './hash';
export { Role } from './keys';
export { forgetKeys } from './members';
export {
  addReading,
  addStep,
  addToReading,
  clearOutline,
  Escapes,
  Form,
  Kind,
  valueEnd,
  valueStart,
} from './outline';
export { allocateRows, columnStart, idsStart, setId, setNumbers } from './rows';
export { fitsOutline, scanWith } from './scan';

const input = new Buffer();
const scratch = new Buffer();
let scanEnd: usize = 0;

export function reserveInput(length: usize): usize {
  forgetLastLookUps();
  forgetWalk();
  input.length = 0;
  return input.extend(length);
}

export function reserveScratch(length: usize): usize {
  scratch.length = 0;
  return scratch.extend(length);
}

export function scan(start: usize, end: usize, firstRow: u32, rowLimit: u32, sourceId: u32): u32 {
  let row = firstRow;
  scanEnd = start;
  while (scanEnd < end && row < rowLimit) {
    const next = scanLine(scanEnd, row, sourceId);
    if (next === 0) break;
    scanEnd = next;
    row++;
  }
  return row - firstRow;
}

export function scannedUpTo(): usize {
  return scanEnd;
}

export function intern(field: i32, start: usize, end: usize): u32 {
  return recent[field].intern(start, end);
}

export function numberStrings(
  field: i32,
  text: usize,
  offsets: usize,
  ids: usize,
  count: i32,
): void {
  dictionaries[field].number(text, offsets, ids, count);
}

export function lastId(field: i32): u32 {
  return stringsOf[field].lastId;
}

export function newStringCount(field: i32): usize {
  return stringsOf[field].offsets.length / 4 - 1;
}

export function newOffsetsStart(field: i32): usize {
  return stringsOf[field].offsets.start;
}

export function newTextStart(field: i32): usize {
  return stringsOf[field].utf8.start;
}

export function newTextLength(field: i32): usize {
  return stringsOf[field].utf8.length;
}

export function dropText(field: i32): void {
  stringsOf[field].dropText();
}

export function startParcel(field: i32): void {
  recent[field].startParcel();
}
