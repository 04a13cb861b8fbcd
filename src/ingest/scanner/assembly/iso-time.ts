import { byteAt, isDigit, ZERO } from './bytes';
import { at, moveTo, skip } from './cursor';
import { firstOfMonth, secondsAt, twoDigits } from './time';

/** Each byte of a time must lie between the bytes at its place in these two. */
const LOWEST = '1000-00-00T00:00:00';
const HIGHEST = '2999-19-39T29:59:59';
const MOST_FRACTION_DIGITS: usize = 9;

function fitsPattern(time: usize): bool {
  for (let place = 0; place < LOWEST.length; place++) {
    const byte = byteAt(time + place);
    if (byte < LOWEST.charCodeAt(place) || byte > HIGHEST.charCodeAt(place)) return false;
  }
  return true;
}

/** The milliseconds in any fraction of a second, or -1. */
function readFraction(): i32 {
  if (!skip('.')) return 0;
  const start = at;
  let milliseconds = 0;
  for (let worth = 100; isDigit(byteAt(at)); worth /= 10) {
    milliseconds += (byteAt(at) - ZERO) * worth;
    moveTo(at + 1);
  }
  return at === start || at - start > MOST_FRACTION_DIGITS ? -1 : milliseconds;
}

function skipTwoDigits(value: i32): bool {
  moveTo(at + 2);
  return byteAt(at - 2) === ZERO + value / 10 && byteAt(at - 1) === ZERO + (value % 10);
}

function skipOffset(offsetMinutes: i32): bool {
  if (skip('Z')) return offsetMinutes === 0;
  if (!skip(offsetMinutes < 0 ? '-' : '+')) return false;
  const minutes = abs(offsetMinutes);
  return skipTwoDigits(minutes / 60) && skip(':') && skipTwoDigits(minutes % 60);
}

/** Milliseconds since 1970 of a time such as `2026-10-14T21:15:02+03:00` at that offset; else 0. */
export function readIsoTime(offsetMinutes: i32): i64 {
  const time = at;
  if (!fitsPattern(time)) return 0;
  moveTo(time + LOWEST.length);
  const milliseconds = readFraction();
  if (milliseconds < 0 || !skipOffset(offsetMinutes)) return 0;

  const year = twoDigits(time) * 100 + twoDigits(time + 2);
  const month = twoDigits(time + 5);
  if (year <= 1970 || year > 2099 || month === 0 || month > 12) return 0;
  const dayOfMonth = twoDigits(time + 8);
  const day = firstOfMonth(year, month - 1) + dayOfMonth - 1;
  if (dayOfMonth === 0 || day >= firstOfMonth(year, month)) return 0;
  const second = secondsAt(day, time + 11, offsetMinutes);
  return second === 0 ? 0 : i64(second) * 1000 + milliseconds;
}
