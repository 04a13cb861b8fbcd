// Finds the values of a JSON object by their keys, in whatever order they come. Each function
// returns 0 for anything that JSON.parse might refuse, or that a parser might read in another way.

import { byteAt, COLON, COMMA, QUOTE, SPACE } from './bytes';
import { hashBytes, hashPair } from './hash';
import { clearKeys, Key, keyOf, keys, Role } from './keys';
import { Limit } from './numbering';
import { endOfLiteral } from './numerals';
import { Escapes, Outline, Step } from './outline';
import { endOfText } from './text';

const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;
const OPEN_ARRAY = 0x5b;
const CLOSE_ARRAY = 0x5d;

/** The last string or literal, without its quotes. */
const scalar = new Step();
scalar.escapes = Escapes.json;
scalar.stops = QUOTE;
scalar.mayBeEmpty = true;

/** The last walk through an object, which serves every outline that is tried on its line. */
let walk: u64 = 0;
let walkStart: usize = 0;
let walkEnd: usize = 0;
/** A sum over the keys that are used, and so the same in any order. */
let shape: u64 = 0;
/** The keys that give fields, as they came. */
const found: Key[] = [];

export function forgetWalk(): void {
  walkStart = 0;
}

export function forgetKeys(): void {
  forgetWalk();
  clearKeys();
}

function afterSpace(at: usize): usize {
  return byteAt(at) === SPACE ? at + 1 : at;
}

function endOfScalar(start: usize): usize {
  if (byteAt(start) !== QUOTE) {
    scalar.start = start;
    scalar.end = endOfLiteral(start);
    scalar.hasEscapes = false;
    return scalar.end;
  }
  scalar.start = start + 1;
  scalar.end = endOfText(scalar.start, scalar);
  return scalar.end !== 0 && byteAt(scalar.end) === QUOTE ? scalar.end + 1 : 0;
}

function endOfScalars(start: usize): usize {
  if (byteAt(start + 1) === CLOSE_ARRAY) return start + 2;
  let at = start;
  do {
    at = endOfScalar(afterSpace(at + 1));
  } while (at !== 0 && byteAt(at) === COMMA);
  return at !== 0 && byteAt(at) === CLOSE_ARRAY ? at + 1 : 0;
}

/** As a header's value often is. */
function endOfLoneString(start: usize): usize {
  const end = byteAt(start + 1) === QUOTE ? endOfScalar(start + 1) : 0;
  return end !== 0 && byteAt(end) === CLOSE_ARRAY ? end + 1 : 0;
}

function endOfValue(start: usize, key: Key, depth: i32): usize {
  const first = byteAt(start);
  if (first === OPEN_OBJECT) {
    if (key.role !== Role.unused) shape += key.hash;
    return depth < Limit.depth ? endOfObject(start, key, depth + 1) : 0;
  }
  if (key.role === Role.unused) {
    return first === OPEN_ARRAY ? endOfScalars(start) : endOfScalar(start);
  }

  const end = first === OPEN_ARRAY ? endOfLoneString(start) : endOfScalar(start);
  if (end === 0) return 0;
  if (key.role === Role.fixed) {
    shape += hashPair(key.hash, hashBytes(start, end));
  } else {
    // A string, an array and a literal open with one, two and no characters.
    shape += hashPair(key.hash, scalar.start - start);
    key.start = scalar.start;
    key.end = scalar.end;
    key.hasEscapes = scalar.hasEscapes;
    found.push(key);
  }
  return end;
}

function endOfMember(start: usize, parent: Key, depth: i32): usize {
  const colon = byteAt(start) === QUOTE ? endOfScalar(start) : 0;
  if (colon === 0 || scalar.hasEscapes || byteAt(colon) !== COLON) return 0;
  const key = keyOf(parent, scalar.start, scalar.end);
  // Of a key that is repeated, the parser sees only the last value.
  if (!key || key.walk === walk) return 0;
  key.walk = walk;
  return endOfValue(afterSpace(colon + 1), key, depth);
}

function endOfObject(start: usize, parent: Key, depth: i32): usize {
  if (byteAt(start + 1) === CLOSE_OBJECT) return start + 2;
  let at = start;
  do {
    at = endOfMember(afterSpace(at + 1), parent, depth);
  } while (at !== 0 && byteAt(at) === COMMA);
  return at !== 0 && byteAt(at) === CLOSE_OBJECT ? at + 1 : 0;
}

function walkFrom(start: usize): void {
  walk++;
  shape = 0;
  found.length = 0;
  walkStart = start;
  walkEnd = byteAt(start) === OPEN_OBJECT ? endOfObject(start, keys[0], 1) : 0;
}

/** For the object that is step `index` of an outline. The steps after it are its members. */
export function endOfMembers(start: usize, outline: Outline, index: i32): usize {
  if (start !== walkStart) walkFrom(start);
  const object = outline.steps[index];
  if (walkEnd === 0 || found.length !== object.count) return 0;
  const isFirstLine = object.shape === 0;
  if (isFirstLine) object.shape = shape;
  if (object.shape !== shape) return 0;

  for (let place = 0; place < object.count; place++) {
    const member = outline.steps[index + 1 + place];
    if (isFirstLine) member.keyId = found[place].id;
    const key = keys[member.keyId];
    member.start = key.start;
    member.end = key.end;
    member.hasEscapes = key.hasEscapes;
  }
  return walkEnd;
}
