import type { Facts } from '../../model/analysis-info.ts';
import { type Condition, on } from './expression.ts';
import type { KeyedColumn } from './requests.ts';
import { MAIN_KEYS } from './stored-keys.ts';

/** A share of one column's values. Queries cannot spill to disk, so big ones go a slice at a time. */
export interface Slice {
  column: KeyedColumn;
  index: number;
  count: number;
}

const VALUES_PER_SLICE = 3_000_000;

export function sliceCount(column: KeyedColumn, facts: Facts): number {
  return Math.ceil(idCount(column, facts) / VALUES_PER_SLICE);
}

/** The test that keeps a slice's requests. A range of ids lets DuckDB skip whole row groups. */
export function sliceTest({ column, index, count }: Slice, facts: Facts): Condition {
  const { id } = MAIN_KEYS[column];
  const width = Math.ceil(idCount(column, facts) / count);
  return on(id, `${id} BETWEEN ${index * width} AND ${(index + 1) * width - 1}`);
}

function idCount(column: KeyedColumn, facts: Facts): number {
  return facts.dictionarySizes[MAIN_KEYS[column].dictionary] + 1;
}
