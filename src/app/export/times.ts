import { offsetMinutesAt } from '../../ingest/fields/time-zone.ts';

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
