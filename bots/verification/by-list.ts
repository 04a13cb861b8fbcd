import { type AddressValue, NetworkSet } from '../addresses.ts';
import type { RangeList } from '../ranges/parse.ts';
import type { Finding } from './verdict.ts';

const DAY_MS = 86_400_000;
/** Operators replace many of their ranges within months, so only a list this near can accuse. */
const CURRENT_WITHIN_DAYS = 7;

/** How a reason ends when loading the operator's list might change the verdict. */
export const LIST_NOT_LOADED = 'list is not loaded.';

export interface PreparedList {
  networks: NetworkSet;
  /** The UTC day, counted from 1970; null if the list has no date. */
  day: number | null;
  /** As it follows an operator's name: `list of 2026-08-21`. */
  label: string;
}

export function prepareList({ prefixes, date }: RangeList): PreparedList {
  const networks = new NetworkSet(prefixes);
  const calendarDate = date?.slice(0, 10) ?? '';
  const day = Date.parse(calendarDate) / DAY_MS;
  if (Number.isNaN(day)) return { networks, day: null, label: 'undated list' };
  return { networks, day, label: `list of ${calendarDate}` };
}

function daysApart(list: PreparedList, timeMs: number): number {
  return list.day === null ? Infinity : Math.abs(list.day - Math.floor(timeMs / DAY_MS));
}

function nearest(lists: PreparedList[], timeMs: number): PreparedList | undefined {
  let best = lists[0];
  for (const list of lists) {
    if (best && daysApart(list, timeMs) < daysApart(best, timeMs)) best = list;
  }
  return best;
}

interface ListClaim {
  operator: string;
  address: AddressValue;
  timeMs: number;
  /** Whether the lists are the operator's only method, so that absence from one can accuse. */
  isOnlyMethod: boolean;
}

export function findByList(lists: PreparedList[], claim: ListClaim): Finding {
  const { operator, address, timeMs, isOnlyMethod } = claim;
  const owner = operator.endsWith('s') ? `${operator}’` : `${operator}’s`;
  const holder = nearest(
    lists.filter(({ networks }) => networks.hasValue(address)),
    timeMs,
  );
  if (holder) return { verification: 'verified', reason: `In ${owner} ${holder.label}.` };

  const list = nearest(lists, timeMs);
  if (!list) return { verification: 'unconfirmed', reason: `${owner} ${LIST_NOT_LOADED}` };

  const absence = `Not in ${owner} ${list.label}`;
  if (!isOnlyMethod) return { verification: 'unconfirmed', reason: `${absence}.` };
  if (daysApart(list, timeMs) <= CURRENT_WITHIN_DAYS) {
    return { verification: 'spoofed', reason: `${absence}, which was current at the time.` };
  }
  const doubt =
    list.day === null
      ? 'may be out of date'
      : `is over ${CURRENT_WITHIN_DAYS} days from the request`;
  return { verification: 'unconfirmed', reason: `${absence}, which ${doubt}.` };
}
