import { type Batch, DICTIONARY_NAMES, type DictionaryName } from '../batch.ts';

/** A batch whose URLs have not been given their resource types yet. */
export type Rows = Omit<Batch, 'newUrlResources'>;

export type Column = Uint8Array | Uint16Array | Uint32Array | Int32Array | Float64Array;

export function byDictionary<T>(
  make: (name: DictionaryName, field: number) => T,
): Record<DictionaryName, T> {
  const entries = DICTIONARY_NAMES.map((name, field) => [name, make(name, field)]);
  return Object.fromEntries(entries) as Record<DictionaryName, T>;
}

/** The same rows, with each array replaced by what `copy` makes of it. */
export function copyRows(rows: Rows, copy: <T extends Column>(array: T) => T): Rows {
  return {
    rowCount: rows.rowCount,
    second: copy(rows.second),
    millisecond: copy(rows.millisecond),
    sourceId: copy(rows.sourceId),
    status: copy(rows.status),
    bytes: copy(rows.bytes),
    microseconds: copy(rows.microseconds),
    ids: byDictionary((name) => copy(rows.ids[name])),
    newStrings: byDictionary((name) => {
      const { firstId, offsets, utf8 } = rows.newStrings[name];
      return { firstId, offsets: copy(offsets), utf8: copy(utf8) };
    }),
  };
}

export function arraysOf(rows: Rows): Column[] {
  const arrays: Column[] = [];
  copyRows(rows, (array) => {
    arrays.push(array);
    return array;
  });
  return arrays;
}
