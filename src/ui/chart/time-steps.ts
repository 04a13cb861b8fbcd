import * as Plot from '@observablehq/plot';
import type { TimeStep } from '../../app/chart-data.ts';
import {
  formatDay,
  formatDayOfYear,
  formatHour,
  formatMonth,
  formatTimeOfDay,
} from '../kit/format.ts';

export function intervalOf(step: TimeStep): Plot.RangeIntervalImplementation<Date> {
  // DuckDB's weeks start on Monday, and Plot's on Sunday.
  return Plot.utcInterval(step === 'week' ? 'monday' : step);
}

export const STEP_NAMES: Record<TimeStep, (start: Date) => string> = {
  hour: formatHour,
  day: formatDay,
  week: (start) => `Week of ${formatDay(start)}`,
  month: formatMonth,
  year: (start) => String(start.getUTCFullYear()),
};

const YEAR_MS = 365 * 24 * 3_600_000;

/** Times are wall-clock times carried as UTC. Ticks are in the reader's locale. */
export function timeScale(from: Date, before: Date, width: number): Plot.ScaleOptions {
  const spansYears = before.getTime() - from.getTime() > YEAR_MS;
  const tickFormat = (tick: Date): string => {
    if (spansYears) return formatMonth(tick);
    return tick.getUTCHours() + tick.getUTCMinutes() === 0
      ? formatDayOfYear(tick)
      : formatTimeOfDay(tick);
  };
  return {
    type: 'utc',
    domain: [from, before],
    label: null,
    tickSize: 0,
    tickPadding: 8,
    ticks: width / 110,
    tickFormat,
  };
}
