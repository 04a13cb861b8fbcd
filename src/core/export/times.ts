import { offsetMinutesAt } from '../../ingest/fields/time-zone.ts';

const MINUTE_MS = 60_000;
const UP_TO_SECONDS = '2026-11-18T13:01:'.length;

/**
 * Gives `respell` of a moment's ISO text, from a remembered minute and remembered seconds, since
 * `toISOString` is slow. `respell` must leave the seconds where they are.
 */
export function timeWriter(respell: (isoTime: string) => string): (milliseconds: number) => string {
  const whole = (milliseconds: number): string => respell(new Date(milliseconds).toISOString());
  const minutes = new Map<number, string>();
  const seconds: string[] = new Array(MINUTE_MS);
  return (milliseconds) => {
    const minute = Math.floor(milliseconds / MINUTE_MS);
    const within = milliseconds - minute * MINUTE_MS;
    let start = minutes.get(minute);
    if (start === undefined) {
      start = whole(milliseconds).slice(0, UP_TO_SECONDS);
      minutes.set(minute, start);
    }
    seconds[within] ??= whole(milliseconds).slice(UP_TO_SECONDS);
    return start + seconds[within];
  };
}

/** DuckDB's TIMESTAMP has no zone, but arrives with a `Z`. This takes the claim back. */
export function wallClockText(isoTime: string): string {
  return isoTime.replace(/(\.000)?Z$/, '');
}

export function zoneName(timeZone: string): string {
  return /^[+-]/.test(timeZone) ? `UTC${timeZone}` : timeZone;
}

/** A moment on the clock that the page shows, with the offset that makes it exact. */
export function momentText(isoTime: string, timeZone: string): string {
  const utc = Date.parse(isoTime);
  const offset = offsetMinutesAt(timeZone, utc) * 60_000;
  const sign = offset < 0 ? '-' : '+';
  const hoursAndMinutes = new Date(Math.abs(offset)).toISOString().slice(11, 16);
  return wallClockText(new Date(utc + offset).toISOString()) + sign + hoursAndMinutes;
}
