import * as Plot from '@observablehq/plot';
import type { TimeStep } from '../../reports/explore/chart-data.ts';
import {
  formatDay,
  formatDayOfYear,
  formatHour,
  formatMonth,
  formatTimeOfDay,
} from '../kit/format.ts';

// Times here are wall-clock times, carried as UTC.

export function intervalOf(step: TimeStep): Plot.RangeIntervalImplementation<Date> {
  // DuckDB's weeks start on Monday, and Plot's on Sunday.
  return Plot.utcInterval(step === 'week' ? 'monday' : step);
}

export const STEP_NAMES: Record<TimeStep, (start: Date) => string> = {
  minute: formatHour,
  hour: formatHour,
  day: formatDay,
  week: (start) => `Week of ${formatDay(start)}`,
  month: formatMonth,
  year: (start) => String(start.getUTCFullYear()),
};

const YEAR_MS = 365 * 24 * 3_600_000;
const TICK_SPACING = 110;

export interface Span {
  start: Date;
  middle: Date;
  end: Date;
}

export function spansBetween(from: Date, before: Date, step: TimeStep): Span[] {
  const interval = intervalOf(step);
  return interval.range(from, before).map((start) => {
    const end = interval.offset(start);
    return { start, end, middle: new Date((start.getTime() + end.getTime()) / 2) };
  });
}

function hourTick(tick: Date): string {
  const isMidnight = tick.getUTCHours() + tick.getUTCMinutes() === 0;
  return isMidnight ? formatDayOfYear(tick) : formatTimeOfDay(tick);
}

export function timeScale(
  from: Date,
  before: Date,
  step: TimeStep,
  width: number,
): Plot.ScaleOptions {
  const scale = {
    type: 'utc',
    domain: [from, before],
    label: null,
    tickSize: 0,
    tickPadding: 8,
  } as const;
  const tickCount = width / TICK_SPACING;
  const spansYears = before.getTime() - from.getTime() > YEAR_MS;
  if (step === 'hour')
    return { ...scale, ticks: tickCount, tickFormat: spansYears ? formatMonth : hourTick };

  // A day's or a minute's label belongs under its point, not at the start of it.
  const spans = spansBetween(from, before, step);
  const every = Math.ceil(spans.length / tickCount);
  const format = (step === 'minute' && hourTick) || (spansYears ? formatMonth : formatDayOfYear);
  return {
    ...scale,
    ticks: spans.filter((_, index) => index % every === 0).map(({ middle }) => middle),
    tickFormat: (middle: Date) => format(intervalOf(step).floor(middle)),
  };
}
