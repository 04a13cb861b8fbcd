import type { EarlyFigures } from '../../ingest/import-types.ts';
import { sumOf } from '../../platform/collections.ts';

export type Bar = EarlyFigures['hours'][number];

const HOUR_SECONDS = 3600;
const MOST_BARS = 96;
/** A few requests with a wrong date must not squeeze all the others into one bar. */
const STRAY_SHARE = 0.001;

/** Bars of equal length, from the first hour to the last. */
export function barsOf(hours: Bar[]): Bar[] {
  const strays = STRAY_SHARE * sumOf(hours, ({ requests }) => requests);
  const first = startAfter(strays, hours);
  const last = startAfter(strays, hours.toReversed());
  const hourCount = (last - first) / HOUR_SECONDS + 1;
  const step = Math.ceil(hourCount / MOST_BARS) * HOUR_SECONDS;
  const bars = Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, index) => ({
    start: first + index * step,
    requests: 0,
    botRequests: 0,
  }));
  for (const { start, requests, botRequests } of hours) {
    const bar = bars[Math.floor((start - first) / step)];
    if (!bar) continue;
    bar.requests += requests;
    bar.botRequests += botRequests;
  }
  return bars;
}

function startAfter(skipped: number, hours: Bar[]): number {
  let seen = 0;
  for (const { start, requests } of hours) {
    seen += requests;
    if (seen > skipped) return start;
  }
  return 0;
}
