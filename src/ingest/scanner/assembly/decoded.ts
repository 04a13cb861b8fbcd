// Remembers what the importer made of each distinct value, so that it is asked only once.

import { Buffer } from './buffer';
import { areEqual } from './bytes';
import { hashBytes, hashPair } from './hash';
import { HashTable } from './hash-table';
import { decode } from './host';
import { Kind, outlines, Reading } from './outline';

/** Three numbers, whose meaning depends on the kind of reading. */
const ANSWER_BYTES: usize = 24;
const MOST_ANSWERS: usize = 200_000;
const DECLINED: f64 = -1;

const table = new HashTable();
const answers = new Buffer();
let answer: usize = 0;
/** Changes whenever the bytes or the answers of earlier look-ups may be gone. */
let era: u32 = 1;

export function forgetLastLookUps(): void {
  era++;
}

export function forgetDecoded(): void {
  forgetLastLookUps();
  table.clear();
  answers.length = 0;
}

export function setDecoded(first: f64, second: f64, third: f64): void {
  store<f64>(answer, first);
  store<f64>(answer, second, 8);
  store<f64>(answer, third, 16);
}

/** One of the numbers that the last look-up found. */
export function decoded(index: i32): f64 {
  return load<f64>(answer + index * 8);
}

function areAlike(start: usize, end: usize, otherStart: usize, otherEnd: usize): bool {
  return end - start === otherEnd - otherStart && areEqual(start, otherStart, end - start);
}

/** An hour, a host or a method is mostly that of the line before. Comparing is quicker than hashing. */
function repeatsLast(reading: Reading, from: usize, to: usize): bool {
  if (reading.lastEra !== era || (from === 0) !== (reading.lastFrom === 0)) return false;
  if (reading.kind === Kind.time && to - from !== reading.lastTo - reading.lastFrom) return false;
  for (let rank = 0; rank < reading.values.length; rank++) {
    const value = reading.values[rank];
    if (rank === 0 && from !== 0) {
      if (!areAlike(value.start, from, value.lastStart, reading.lastFrom)) return false;
      if (!areAlike(to, value.end, reading.lastTo, value.lastEnd)) return false;
    } else if (!areAlike(value.start, value.end, value.lastStart, value.lastEnd)) {
      return false;
    }
  }
  return true;
}

function findOrDecode(place: i32, index: i32, from: usize, to: usize): void {
  const reading = outlines[place].readings[index];
  // A format may care how many decimals a time has.
  let hash = hashPair(u64(reading.id), reading.kind === Kind.time ? u64(to - from) : 0);
  for (let rank = 0; rank < reading.values.length; rank++) {
    const value = reading.values[rank];
    const hasGap = rank === 0 && from !== 0;
    if (hasGap) hash = hashPair(hash, hashBytes(value.start, from));
    hash = hashPair(hash, hashBytes(hasGap ? to : value.start, value.end));
    value.lastStart = value.start;
    value.lastEnd = value.end;
  }

  if (answers.length === MOST_ANSWERS * ANSWER_BYTES) forgetDecoded();
  const newId = u32(answers.length / ANSWER_BYTES) + 1;
  reading.lastId = table.findOrAdd(hash, newId);
  reading.lastEra = era;
  reading.lastFrom = from;
  reading.lastTo = to;
  if (reading.lastId !== newId) return;
  answer = answers.extend(ANSWER_BYTES);
  if (!decode(place, index, from, to)) setDecoded(DECLINED, 0, 0);
}

/** False if the values are declined. Of the first value, the bytes `from` to `to` do not count. */
export function lookUp(place: i32, index: i32, from: usize, to: usize): bool {
  const reading = outlines[place].readings[index];
  if (!repeatsLast(reading, from, to)) findOrDecode(place, index, from, to);
  answer = answers.start + (reading.lastId - 1) * ANSWER_BYTES;
  return decoded(0) !== DECLINED;
}
