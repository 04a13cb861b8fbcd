import type { NumberArray } from '../../fields/declaration.ts';
import { arraysOf, copyRows, type Rows } from './rows.ts';

/**
 * Rows on their way from a parser to the merger. Their ids count from 1 in each parcel, and all
 * their arrays lie in `buffer`, which is sent back to be used again.
 */
export interface Parcel {
  rows: Rows;
  buffer: ArrayBuffer;
}

type ColumnType<T> = new (buffer: ArrayBuffer, offset: number, length: number) => T;

/** Buffers are made larger than needed, so that the next parcel can usually reuse them. */
const HEADROOM = 1.25;

export function packParcel(rows: Rows, spare: ArrayBuffer | undefined): Parcel {
  const size = arraysOf(rows).reduce((sum, array) => sum + alignedSize(array), 0);
  const fits = spare !== undefined && spare.byteLength >= size;
  const buffer = fits ? spare : new ArrayBuffer(Math.ceil(size * HEADROOM));

  let offset = 0;
  function place<T extends NumberArray>(array: T): T {
    const copy = new (array.constructor as ColumnType<T>)(buffer, offset, array.length);
    copy.set(array);
    offset += alignedSize(array);
    return copy;
  }
  return { rows: copyRows(rows, place), buffer };
}

function alignedSize(array: NumberArray): number {
  return Math.ceil(array.byteLength / 8) * 8;
}
