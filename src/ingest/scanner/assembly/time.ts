import { byteAt, DASH } from './bytes';

export const TIME_LENGTH: usize = 26;

const PLUS = 0x2b;
/** Each byte of a time must lie between the bytes at its place in these two. */
const LOWEST = '00/Aaa/1000:00:00:00 +0000';
const HIGHEST = '39/Szz/2999:29:59:59 -1959';
const MONTHS = 'JanFebMarAprMayJunJulAugSepOctNovDec';
const DAY_SECONDS = 86400;

function sixteenBytesOf(text: string, from: usize): v128 {
  const wide = changetype<usize>(text) + from * 2;
  return i8x16.narrow_i16x8_u(v128.load(wide), v128.load(wide, 16));
}

function fitsPattern(time: usize, from: usize): bool {
  const bytes = v128.load(time + from);
  const atLeast = i8x16.ge_u(bytes, sixteenBytesOf(LOWEST, from));
  return i8x16.all_true(v128.and(atLeast, i8x16.le_u(bytes, sixteenBytesOf(HIGHEST, from))));
}

export function twoDigits(at: usize): i32 {
  return (byteAt(at) & 15) * 10 + (byteAt(at + 1) & 15);
}

/** From 0, or -1 for anything but an English name. */
function monthAt(at: usize): i32 {
  for (let month = 0; month < 12; month++) {
    let letter = 0;
    while (letter < 3 && byteAt(at + letter) === MONTHS.charCodeAt(month * 3 + letter)) letter++;
    if (letter === 3) return month;
  }
  return -1;
}

/** Days from 1970 to the first of a month, which may be the 13th. Right from 1901 to 2099. */
export function firstOfMonth(year: i32, month: i32): i32 {
  // Years are counted from March, which puts the leap day last.
  const marchYear = month < 2 ? year - 1 : year;
  const marchMonth = month < 2 ? month + 10 : month - 2;
  return marchYear * 365 + marchYear / 4 + (153 * marchMonth + 2) / 5 - 719483;
}

/** The bytes of `Oct/2026` in the last time read, and what they came to. */
let knownMonth: u64 = 0;
let monthStart = 0;
let monthLength = 0;

function readMonth(at: usize): bool {
  if (load<u64>(at) === knownMonth) return true;
  const month = monthAt(at);
  const year = twoDigits(at + 4) * 100 + twoDigits(at + 6);
  if (month < 0 || year <= 1970 || year > 2099) return false;
  knownMonth = load<u64>(at);
  monthStart = firstOfMonth(year, month);
  monthLength = firstOfMonth(year, month + 1) - monthStart;
  return true;
}

/** Seconds since 1970 of a time such as `14/Oct/2026:21:15:02 +0300` at that offset; else 0. */
export function readTime(at: usize, offsetMinutes: i32): u32 {
  if (!fitsPattern(at, 0) || !fitsPattern(at, TIME_LENGTH - 16) || !readMonth(at + 3)) return 0;

  const sign = offsetMinutes < 0 ? DASH : PLUS;
  const offset = twoDigits(at + 22) * 60 + twoDigits(at + 24);
  if (byteAt(at + 21) !== sign || offset !== abs(offsetMinutes)) return 0;

  const day = twoDigits(at);
  if (day === 0 || day > monthLength) return 0;
  return secondsAt(monthStart + day - 1, at + 12, offsetMinutes);
}

/** Seconds since 1970 of the `21:15:02` at `clock`, on a day counted from 1970; else 0. */
export function secondsAt(day: i32, clock: usize, offsetMinutes: i32): u32 {
  const hour = twoDigits(clock);
  if (hour > 23) return 0;
  const minute = hour * 60 + twoDigits(clock + 3) - offsetMinutes;
  return u32(day) * DAY_SECONDS + minute * 60 + twoDigits(clock + 6);
}
