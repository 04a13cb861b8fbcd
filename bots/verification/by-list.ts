import { type Network, NetworkSet } from '../addresses.ts';
import type { RangeList } from '../ranges/parse.ts';
import type { Finding } from './verdict.ts';

const DAY_MS = 86_400_000;
/** Operators add ranges without notice, so a list accuses only this long after it was last seen. */
const TRUSTED_DAYS = 7;

/** How a reason ends when loading the operator's list might change the verdict. */
export const LIST_NOT_LOADED = 'list is not loaded.';

export interface PreparedList {
  networks: NetworkSet;
  /** The UTC days, counted from 1970, on which it held every real address. Null if it is undated. */
  current: { from: number; until: number } | null;
  /** As it follows an operator's name: `list of 2026-08-21`. */
  label: string;
}

function dayOf(date: string): number {
  return Date.parse(date.slice(0, 10)) / DAY_MS;
}

export function prepareList({ prefixes, date, seen, changedMidDay }: RangeList): PreparedList {
  const networks = new NetworkSet(prefixes);
  const start = date ?? seen ?? '';
  const day = dayOf(start);
  if (Number.isNaN(day)) return { networks, current: null, label: 'undated list' };
  // Verdicts go by whole days, and the earlier edition held for part of such a one.
  const from = changedMidDay ? day + 1 : day;
  const until = Math.max(day, dayOf(seen ?? start)) + TRUSTED_DAYS;
  return { networks, current: { from, until }, label: `list of ${start.slice(0, 10)}` };
}

function daysOutside({ current }: PreparedList, day: number): number {
  return current ? Math.max(0, current.from - day, day - current.until) : Infinity;
}

function nearest(lists: PreparedList[], day: number): PreparedList | undefined {
  let best = lists[0];
  for (const list of lists) {
    if (best && daysOutside(list, day) < daysOutside(best, day)) best = list;
  }
  return best;
}

function whyNotCurrent({ current }: PreparedList, day: number): string {
  if (!current) return 'may be out of date';
  return day < current.from ? 'is newer than the request' : 'may have changed before the request';
}

interface ListClaim {
  operator: string;
  /** The client's address, or all those that a shortened one may stand for. */
  block: Pick<Network, 'first' | 'last'>;
  timeMs: number;
  /** Whether absence from a list refutes: it is the operator's only method, and is complete. */
  canAccuse: boolean;
}

export function findByList(lists: PreparedList[], claim: ListClaim): Finding {
  const { operator, block, timeMs, canAccuse } = claim;
  const day = Math.floor(timeMs / DAY_MS);
  const owner = operator.endsWith('s') ? `${operator}’` : `${operator}’s`;
  const holder = nearest(
    lists.filter(({ networks }) => networks.covers(block)),
    day,
  );
  if (holder) return { verification: 'verified', reason: `In ${owner} ${holder.label}.` };

  const list = nearest(lists, day);
  if (!list) return { verification: 'unconfirmed', reason: `${owner} ${LIST_NOT_LOADED}` };

  const absence = `Not in ${owner} ${list.label}`;
  if (!canAccuse) return { verification: 'unconfirmed', reason: `${absence}.` };
  if (daysOutside(list, day) === 0) {
    return { verification: 'spoofed', reason: `${absence}, which was current at the time.` };
  }
  return { verification: 'unconfirmed', reason: `${absence}, which ${whyNotCurrent(list, day)}.` };
}
