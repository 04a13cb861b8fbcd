// The importer reads each hour once, however it is written. Minutes and seconds are added here.

import { byteAt, COLON, COMMA, DASH, DOT, endOfDigits, PLUS, SPACE, ZERO } from './bytes';
import { decoded, lookUp } from './decoded';
import { decimalOf, UNREAD } from './numbers';
import { Step } from './outline';

/** As in fields/time.ts: 1990 to 2100. */
const EARLIEST_MS = 631_152_000_000.0;
const LATEST_MS = 4_102_444_800_000.0;
const WITHIN_HOUR: usize = 6;
const MOST_DECIMALS: usize = 9;
const LETTER_A = 0x41;

/** Milliseconds of a Unix time in any unit, rounded as the line parser rounds. */
export function readUnixTime(value: Step): f64 {
  const count = decimalOf(value);
  for (let unitsPerMs = 0.001; unitsPerMs <= 1_000_000; unitsPerMs *= 1000) {
    const ms = count / unitsPerMs;
    if (ms >= EARLIEST_MS && ms < LATEST_MS) return Math.floor(ms + 0.001);
  }
  return UNREAD;
}

/** Whether `:MM:SS` is at `at`. No byte may be more than its range above its lowest. */
function isWithinHour(at: usize): bool {
  const lowest = i8x16(0x3a, 0x30, 0x30, 0x3a, 0x30, 0x30, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  const range = i8x16(0, 5, 9, 0, 5, 9, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1);
  return i8x16.all_true(i8x16.le_u(i8x16.sub(v128.load(at), lowest), range));
}

/** Where the last `:MM:SS` starts, or 0. */
function findMinutes(value: Step): usize {
  for (let at = value.end - WITHIN_HOUR; at > value.start; at--) {
    if (byteAt(at) === COLON && isWithinHour(at)) return at;
  }
  return 0;
}

function twoDigits(at: usize): i32 {
  return (byteAt(at) - ZERO) * 10 + byteAt(at + 1) - ZERO;
}

function mayFollowClock(byte: i32): bool {
  const startsZoneName = u32(byte - LETTER_A) < 26;
  return byte === SPACE || startsZoneName || byte === PLUS || byte === DASH;
}

/** Milliseconds since 1970. Afterwards `decoded(1)` is the offset that was assumed. */
export function readTime(place: i32, index: i32, value: Step): f64 {
  const from = findMinutes(value);
  if (from === 0) return lookUp(place, index, 0, 0) ? decoded(0) : UNREAD;

  const point = from + WITHIN_HOUR;
  let to = point;
  let ms = (twoDigits(from + 1) * 60 + twoDigits(from + 4)) * 1000;
  if (point < value.end && (byteAt(point) === DOT || byteAt(point) === COMMA)) {
    to = min(endOfDigits(point + 1), value.end);
    if (to === point + 1 || to - point - 1 > MOST_DECIMALS) return UNREAD;
    let worth = 100;
    for (let at = point + 1; at < to && worth > 0; at++) {
      ms += (byteAt(at) - ZERO) * worth;
      worth /= 10;
    }
  }
  if (to < value.end && !mayFollowClock(byteAt(to))) return UNREAD;
  return lookUp(place, index, from, to) ? decoded(0) + ms : UNREAD;
}
