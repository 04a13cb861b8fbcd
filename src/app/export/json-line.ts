import type { CodedColumn } from '../../store/read/coded/coded-batch.ts';

export interface JsonField extends CodedColumn {
  /** Its place in the document, such as `http.request.method`. */
  path: string;
}

/**
 * Writes a row as a line of nested JSON, without its NULLs or the objects that they leave empty.
 * Every row must have a value in some field.
 */
export function jsonLineWriter(unordered: readonly JsonField[]): (row: number) => string {
  const fields = nested(unordered, 0);
  // The first stands for the start of a line, before any field.
  const paths = [[], ...fields.map(({ path }) => path.split('.'))];
  const endings = paths.map((path) => `${'}'.repeat(path.length)}\n`);
  const prepared = fields.map(({ path, values, codes }, index) => ({
    place: index + 1,
    leadIns: paths.slice(0, index + 1).map((previous) => leadIn(previous, path.split('.'))),
    texts: values.map((value) => (value === null ? '' : JSON.stringify(value))),
    codes,
  }));

  return (row) => {
    let line = '';
    let previous = 0;
    for (const { place, leadIns, texts, codes } of prepared) {
      const text = texts[codes[row] ?? 0];
      if (!text) continue;
      line += leadIns[previous] + text;
      previous = place;
    }
    return line + endings[previous];
  };
}

/** Brings each object's fields together, where the first of them is. */
function nested(fields: readonly JsonField[], depth: number): readonly JsonField[] {
  if (fields.length === 1) return fields;
  const keyOf = ({ path }: JsonField): string | undefined => path.split('.')[depth];
  const keys = [...new Set(fields.map(keyOf))];
  const groups = keys.map((key) => fields.filter((field) => keyOf(field) === key));
  return groups.flatMap((group) => nested(group, depth + 1));
}

/** What stands between one field's value and the next one's, such as `}},"url":{"path":`. */
function leadIn(previous: string[], path: string[]): string {
  const shared = path.findIndex((key, depth) => key !== previous[depth]);
  const closing = previous.length === 0 ? '{' : `${'}'.repeat(previous.length - 1 - shared)},`;
  const keys = path.slice(shared).map((key) => `${JSON.stringify(key)}:`);
  return closing + keys.join('{');
}
