import type { Facts } from '../analysis-info.ts';
import type { KeyedColumn } from './requests.ts';
import { keysOf } from './stored-keys.ts';

/** A share of one column's values. Queries cannot spill to disk, so big ones go a slice at a time. */
export interface Slice {
  column: KeyedColumn;
  index: number;
  count: number;
}

const VALUES_PER_SLICE = 1_500_000;
/** Work per address is also per second or per agent, so it grows with the requests. */
const REQUESTS_PER_ADDRESS_SLICE = 4_000_000;

export function sliceCount(column: KeyedColumn, facts: Facts): number {
  const byValues = idCount(column, facts) / VALUES_PER_SLICE;
  const byRequests = column === 'ip' ? facts.requestCount / REQUESTS_PER_ADDRESS_SLICE : 0;
  return Math.ceil(Math.max(1, byValues, byRequests));
}

/** The test that keeps a slice's requests. A range of ids lets DuckDB skip whole row groups. */
export function sliceTest(slice: Slice, facts: Facts): string {
  const key = keysOf(slice.column, facts).at(-1);
  if (!key) return `hash(${slice.column}) % ${slice.count} = ${slice.index}`;
  const width = Math.ceil(idCount(slice.column, facts) / slice.count);
  return `${key.id} BETWEEN ${slice.index * width} AND ${(slice.index + 1) * width - 1}`;
}

function idCount(column: KeyedColumn, facts: Facts): number {
  const dictionary = keysOf(column, facts).at(-1)?.dictionary ?? 'address';
  return facts.dictionarySizes[dictionary] + 1;
}
