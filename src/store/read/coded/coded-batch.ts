import { transfer } from 'comlink';

/** A value of `requests`. A TIMESTAMP is in milliseconds since 1970. */
export type Scalar = string | number | boolean | null;

/** Row `n` holds `values[codes[n]]`, so work on a value is done once for all of its rows. */
export interface CodedColumn {
  values: Scalar[];
  codes: Int32Array;
}

/**
 * A column on its way between threads, where a list would be slow. Its values are one JSON text. A
 * DOUBLE seldom repeats, so it has no codes, but a number for each row, with NaN for NULL.
 */
export type PackedColumn = { valuesJson: Uint8Array; codes: Int32Array } | Float64Array;

/** Some rows, column by column. */
export interface CodedBatch {
  rowCount: number;
  columns: Record<string, PackedColumn>;
}

/** Marks a batch to be moved to the next thread, since a copy would hold up the page. */
export function movable(batch: CodedBatch): CodedBatch {
  const arrays = Object.values(batch.columns).flatMap((column): ArrayBufferView[] =>
    'codes' in column ? [column.valuesJson, column.codes] : [column],
  );
  return transfer(batch, [...new Set(arrays.map(({ buffer }) => buffer))]);
}

export function pack({ values, codes }: CodedColumn): PackedColumn {
  return { valuesJson: new TextEncoder().encode(JSON.stringify(values)), codes };
}

export function unpack(column: PackedColumn): CodedColumn {
  if ('codes' in column) {
    return { values: JSON.parse(new TextDecoder().decode(column.valuesJson)), codes: column.codes };
  }
  const values: Scalar[] = [];
  const codes = new Int32Array(column.length);
  for (let row = 0; row < column.length; row++) {
    const value = column[row] ?? Number.NaN;
    values.push(Number.isNaN(value) ? null : value);
    codes[row] = row;
  }
  return { values, codes };
}
