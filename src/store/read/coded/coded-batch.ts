/** A value of `requests`. A TIMESTAMP is in milliseconds since 1970. */
export type Scalar = string | number | boolean | null;

/** Row `n` holds `values[codes[n]]`, so work on a value is done once for all of its rows. */
export interface CodedColumn {
  values: Scalar[];
  codes: Int32Array;
}

/** The values are one JSON text, which passes through the page's thread far faster than a list. */
export interface PackedColumn {
  valuesJson: string;
  codes: Int32Array;
}

/** Some rows, column by column. */
export interface CodedBatch {
  rowCount: number;
  columns: Record<string, PackedColumn>;
}

export function pack({ values, codes }: CodedColumn): PackedColumn {
  return { valuesJson: JSON.stringify(values), codes };
}

export function unpack({ valuesJson, codes }: PackedColumn): CodedColumn {
  return { values: JSON.parse(valuesJson), codes };
}
