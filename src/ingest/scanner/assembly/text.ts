// Finds where a value of free text ends. Each function returns 0 if the line is to be declined.

import { BACKSLASH, byteAt, equalTo, isHex, QUOTE, SLASH, SPACE, startsWith } from './bytes';
import { Escapes, Step } from './outline';

const LETTER_U = 0x75;
const JSON_ESCAPES = '"\\/bfnrt';

/** The next control character, byte outside ASCII, quote, backslash or one of three `stops`. */
function nextOfNote(start: usize, stops: i32): usize {
  let at = start;
  let found = 0;
  do {
    const bytes = v128.load(at);
    // The comparison is signed, so it also finds bytes from 0x80 up.
    const unusual = v128.or(i8x16.lt_s(bytes, i8x16.splat(i8(SPACE))), equalTo(bytes, stops));
    const quoting = v128.or(equalTo(bytes, QUOTE), equalTo(bytes, BACKSLASH));
    const others = v128.or(equalTo(bytes, stops >> 8), equalTo(bytes, stops >> 16));
    found = i8x16.bitmask(v128.or(unusual, v128.or(quoting, others)));
    at += 16;
  } while (found === 0);
  return at - 16 + ctz(found);
}

/** The line parser trims these, and splits at them. */
function isWideSpace(code: i32): bool {
  if (code >= 0x2000 && code <= 0x200a) return true;
  if (code === 0x2028 || code === 0x2029 || code === 0x202f || code === 0x205f) return true;
  return code === 0xa0 || code === 0x1680 || code === 0x3000 || code === 0xfeff;
}

/** One byte that is not valid UTF-8 makes the line parser read the whole line as Windows-1252. */
function endOfCharacter(start: usize): usize {
  const length = clz(~(byteAt(start) << 24));
  if (length < 2 || length > 4) return 0;
  let code = byteAt(start) & (0x7f >> length);
  for (let place = 1; place < length; place++) {
    const byte = byteAt(start + place);
    if ((byte & 0xc0) !== 0x80) return 0;
    code = (code << 6) | (byte & 0x3f);
  }
  const lowest = length === 2 ? 0x80 : 1 << (5 * length - 4);
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return code < lowest || code > 0x10ffff || isSurrogate || isWideSpace(code) ? 0 : start + length;
}

function endOfJsonEscape(start: usize): usize {
  const letter = byteAt(start + 1);
  for (let index = 0; index < JSON_ESCAPES.length; index++) {
    if (letter === JSON_ESCAPES.charCodeAt(index)) return start + 2;
  }
  for (let place = 2; place < 6; place++) {
    if (!isHex(byteAt(start + place))) return 0;
  }
  return letter === LETTER_U ? start + 6 : 0;
}

/** In a line inside a JSON string: only the escapes of characters that separate nothing. */
function endOfEmbeddedEscape(start: usize): usize {
  if (byteAt(start + 1) === SLASH) return start + 2;
  const isAngle = startsWith(start, '\\u003c') || startsWith(start, '\\u003e');
  return isAngle || startsWith(start, '\\u0026') ? start + 6 : 0;
}

/** The end of the escape that starts with the quote or backslash at `start`, if one does. */
function endOfEscape(start: usize, step: Step): usize {
  const next = byteAt(start + 1);
  const isQuoted = (step.stops & 0xff) === QUOTE;
  if (byteAt(start) === QUOTE) {
    return step.escapes === Escapes.doubled && isQuoted && next === QUOTE ? start + 2 : 0;
  }
  switch (step.escapes) {
    case Escapes.backslash: {
      const isLetter = u32(next - 0x61) < 26;
      return isLetter || next === BACKSLASH || (isQuoted && next === QUOTE) ? start + 2 : 0;
    }
    case Escapes.json:
      return endOfJsonEscape(start);
    case Escapes.embedded:
      return endOfEmbeddedEscape(start);
    case Escapes.doubled:
      return start + 1;
    default:
      return 0;
  }
}

/** Goes on from `first` past escapes, characters outside ASCII and the stops that belong inside. */
function endOfUnusualText(first: usize, step: Step): usize {
  let stopsInside = step.count;
  let at = first;
  for (;;) {
    const byte = byteAt(at);
    let next: usize = 0;
    if (byte === QUOTE || byte === BACKSLASH) {
      next = endOfEscape(at, step);
      if (next !== 0) step.hasEscapes = true;
    } else if (stopsInside > 0 && byte === (step.stops & 0xff)) {
      next = at + 1;
      stopsInside--;
    } else if (byte >= 0x80) {
      next = endOfCharacter(at);
    }
    if (next === 0) break;
    at = nextOfNote(next, step.stops);
  }
  return stopsInside > 0 ? 0 : at;
}

function nextStop(start: usize, step: Step): usize {
  const first = nextOfNote(start, step.stops);
  step.hasEscapes = false;
  const byte = byteAt(first);
  const isDoubled = byte === QUOTE && byteAt(first + 1) === QUOTE;
  const isUsual = byte === (step.stops & 0xff) && step.count === 0 && !isDoubled;
  return isUsual ? first : endOfUnusualText(first, step);
}

export function endOfText(start: usize, step: Step): usize {
  const end = nextStop(start, step);
  if (end === start) return step.mayBeEmpty ? end : 0;
  // Formats differ on whether a space at the end belongs to the value.
  return end === 0 || byteAt(end - 1) === SPACE ? 0 : end;
}

export function endOfPadded(start: usize, step: Step): usize {
  const stop = nextStop(start, step);
  const isPadded = stop > start + 1 && byteAt(stop - 1) === SPACE && byteAt(stop - 2) !== SPACE;
  return isPadded ? stop - 1 : 0;
}
