import { byteAt, isDigit, ZERO } from './bytes';
import { at, moveTo, readNumber, skip } from './cursor';

/** Far below where the line parser's floats would round. */
const LONGEST_DURATION = 100_000;
/** As in fields/time.ts: 1990 to 2100. */
const EARLIEST_MS = 631_152_000_000.0;
const LATEST_MS = 4_102_444_800_000.0;
const MOST_EPOCH_DIGITS: usize = 19;

function skipDigits(): bool {
  const start = at;
  while (isDigit(byteAt(at))) moveTo(at + 1);
  return at > start;
}

/** JSON forbids it. */
function hasLeadingZero(): bool {
  return byteAt(at) === ZERO && isDigit(byteAt(at + 1));
}

/** Moves past true, false, null or a number with no exponent. */
export function skipLiteral(): bool {
  if (skip('true') || skip('false') || skip('null')) return true;
  skip('-');
  return !hasLeadingZero() && skipDigits() && (!skip('.') || skipDigits());
}

/** Reads a whole number, or returns -1. */
export function readWhole(): i64 {
  return hasLeadingZero() ? -1 : readNumber();
}

/** Reads a decimal as a whole number of microseconds, or returns -1. */
export function readMicroseconds(perUnit: i64): i64 {
  const whole = readWhole();
  if (whole < 0 || whole > LONGEST_DURATION) return -1;
  if (!skip('.')) return whole * perUnit;

  const start = at;
  const fraction = readNumber();
  let perLastDigit = perUnit;
  for (let digit = start; digit < at; digit++) perLastDigit /= 10;
  return fraction < 0 || perLastDigit === 0 ? -1 : whole * perUnit + fraction * perLastDigit;
}

/** Milliseconds of a whole Unix time in any unit, rounded as the line parser rounds; else 0. */
export function readUnixTime(): i64 {
  const start = at;
  if (hasLeadingZero() || !skipDigits() || at - start > MOST_EPOCH_DIGITS) return 0;
  let count: u64 = 0;
  for (let digit = start; digit < at; digit++) count = count * 10 + u64(byteAt(digit) - ZERO);
  for (let unitsPerMs = 0.001; unitsPerMs <= 1_000_000; unitsPerMs *= 1000) {
    const ms = f64(count) / unitsPerMs;
    if (ms >= EARLIEST_MS && ms < LATEST_MS) return i64(ms + 0.001);
  }
  return 0;
}
