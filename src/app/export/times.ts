import { offsetMinutesAt } from '../../ingest/fields/time-zone.ts';

const MINUTE_MS = 60_000;

let lastMinute = { start: Number.NaN, text: '' };

/** As `toISOString`, which is slow. Requests come nearly in order, so most share their minute. */
export function isoText(milliseconds: number): string {
  const start = Math.floor(milliseconds / MINUTE_MS) * MINUTE_MS;
  if (start !== lastMinute.start) {
    lastMinute = { start, text: new Date(start).toISOString().slice(0, -'00.000Z'.length) };
  }
  const digits = String(milliseconds - start).padStart(5, '0');
  return `${lastMinute.text}${digits.slice(0, 2)}.${digits.slice(2)}Z`;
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
