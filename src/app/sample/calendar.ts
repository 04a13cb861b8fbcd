import type { Random, Weighted } from '../../platform/random.ts';

// The sample's times are milliseconds on the shop's own clock, from the start of its first day.
export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const DAY_COUNT = 28;
const FIRST_MONDAY = Date.UTC(2026, 10, 2);
const OFFSET = '+01:00';

/** The visits in each hour of the day, from midnight, relative to one another. */
const WAKING_HOURS: Weighted<number> = [
  3, 2, 1, 1, 1, 2, 3, 5, 7, 9, 10, 10, 11, 11, 10, 10, 10, 11, 12, 14, 15, 14, 10, 6,
].map((weight, hour) => [weight, hour]);

export function dayOf(time: number): number {
  return Math.floor(time / DAY);
}

export function anyTime(random: Random, day: number): number {
  return day * DAY + random.between(0, DAY - 1);
}

export function wakingTime(random: Random, day: number): number {
  return day * DAY + random.weighted(WAKING_HOURS) * HOUR + random.between(0, HOUR - 1);
}

/** As YYYY-MM-DD. A negative day is before the log starts. */
export function dateText(day: number): string {
  return new Date(FIRST_MONDAY + day * DAY).toISOString().slice(0, 10);
}

/** As nginx writes `$time_iso8601`. */
export function timeText(time: number): string {
  return new Date(FIRST_MONDAY + time).toISOString().slice(0, 19) + OFFSET;
}
