import type { ReadOptions } from '../import-types.ts';
import { monthNumber } from './month-names.ts';

export type DateOrder = NonNullable<ReadOptions['dateOrder']>;

/** Why a date could not be read: not a date, or one such as 01/02/2026 with no order to go by. */
export type DateFault = 'unreadable' | 'needs-order' | 'other-order';

const EARLIEST_YEAR = 1970;
const LATEST_YEAR = 2099;

/** The start of a calendar day, counted as if it were UTC. Weekdays and filler words are ignored. */
export function readDate(text: string, order: DateOrder | null): number | DateFault {
  const compact = /^\s*(\d{4})(\d\d)(\d\d)\s*$/.exec(text);
  const numbers = compact?.slice(1) ?? text.match(/\d+/g) ?? [];
  const [first = '', second = '', third = ''] = numbers;

  if (numbers.length === 2) {
    // The last name wins, because a weekday comes first and may look like one: "mar. 6 oct. 2026".
    const month = (text.match(/\p{L}+/gu) ?? []).map(monthNumber).findLast(Boolean);
    if (!month) return 'unreadable';
    const [year, day] = first.length === 4 ? [first, second] : [second, first];
    return startOfDay(year, month, day) ?? 'unreadable';
  }
  if (numbers.length !== 3) return 'unreadable';
  if (first.length === 4) return startOfDay(first, Number(second), third) ?? 'unreadable';

  const dayFirst = startOfDay(third, Number(second), first);
  const monthFirst = startOfDay(third, Number(first), second);
  if (dayFirst === null && monthFirst === null) return 'unreadable';
  if (order === null) return 'needs-order';
  return (order === 'day-first' ? dayFirst : monthFirst) ?? 'other-order';
}

function startOfDay(yearText: string, month: number, dayText: string): number | null {
  const year = yearText.length === 2 ? widenYear(Number(yearText)) : Number(yearText);
  if (year < EARLIEST_YEAR || year > LATEST_YEAR) return null;
  const date = new Date(Date.UTC(year, month - 1, Number(dayText)));
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === Number(dayText);
  return exists ? date.getTime() : null;
}

function widenYear(twoDigits: number): number {
  return twoDigits + (twoDigits < 70 ? 2000 : 1900);
}
