import type { DateFault } from './date.ts';
import { memoise } from './memoise.ts';
import { readDigits } from './numbers.ts';

export interface Moment {
  time: number;
  offsetMinutes: number | null;
  /** Set once a time that names no zone has been placed in one. */
  assumedOffset?: number;
}

type TextReader = (text: string) => Moment | DateFault;

/** The minutes, the seconds and any fraction of a time of day. */
const WITHIN_HOUR = /(?<=(?:^|[^\d:]|\d{4}:)\d\d?):[0-5]\d:[0-5]\d(?:\.\d{1,9})?(?=$|[ Z+-])/;
const MILLISECOND_DIGITS = 3;

/**
 * Makes a thorough but slow reader of times quick. It is asked only for the start of each hour,
 * and the minutes and seconds are added on, so a million lines need a few dozen calls.
 */
export function createHourlyReader(readSlowly: TextReader): TextReader {
  const readHour = memoise(readSlowly);
  let before = '';
  let after = '';
  let hour: Moment | DateFault = 'unreadable';

  return (text) => {
    const match = WITHIN_HOUR.exec(text);
    if (!match) return readHour(text);
    const start = match.index;
    const end = start + match[0].length;
    const textBefore = text.slice(0, start);
    const textAfter = text.slice(end);
    if (textBefore !== before || textAfter !== after) {
      before = textBefore;
      after = textAfter;
      hour = readHour(`${before}:00:00${after}`);
    }
    if (typeof hour === 'string') return hour;
    return { time: hour.time + millisecondsOf(match[0]), offsetMinutes: hour.offsetMinutes };
  };
}

/** The milliseconds past the hour that ":MM:SS" or ":MM:SS.fraction" stands for. */
function millisecondsOf(text: string): number {
  const seconds = (readDigits(text, 1, 3) ?? 0) * 60 + (readDigits(text, 4, 6) ?? 0);
  const digits = Math.min(text.length - 7, MILLISECOND_DIGITS);
  const fraction = readDigits(text, 7, 7 + digits);
  return seconds * 1000 + (fraction === null ? 0 : fraction * 10 ** (MILLISECOND_DIGITS - digits));
}
