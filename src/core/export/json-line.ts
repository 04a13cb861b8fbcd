import { groupBy } from '../../platform/collections.ts';
import { EncodedTexts, type LineBuffer } from './line-buffer.ts';

export interface JsonField {
  /** Its place in the document, such as `http.request.method`. */
  path: string;
  /** For each code, its value as JSON, or an empty text to leave the field out. */
  texts: string[];
  codes: Int32Array;
}

/** Appends a row as a line of nested JSON, with no empty object. A row must have some field. */
export function jsonLineWriter(
  unordered: readonly JsonField[],
  lines: LineBuffer,
): (row: number) => void {
  const fields = nested(unordered, 0);
  // The first stands for the start of a line, before any field.
  const paths = [[], ...fields.map(({ path }) => path.split('.'))];
  const endings = new EncodedTexts(paths.map((path) => `${'}'.repeat(path.length)}\n`));
  const encoded = fields.map(({ path, texts, codes }, index) => {
    const earlier = paths.slice(0, index + 1);
    const leadIns = new EncodedTexts(earlier.map((previous) => leadIn(previous, path.split('.'))));
    return { place: index + 1, leadIns, values: new EncodedTexts(texts), codes };
  });

  return (row) => {
    let previous = 0;
    for (const { place, leadIns, values, codes } of encoded) {
      const code = codes[row] ?? 0;
      if (values.isEmpty(code)) continue;
      lines.append(leadIns, previous);
      lines.append(values, code);
      previous = place;
    }
    lines.append(endings, previous);
  };
}

/** Brings each object's fields together, where the first of them is. */
function nested(fields: readonly JsonField[], depth: number): readonly JsonField[] {
  if (fields.length === 1) return fields;
  const groups = groupBy(fields, ({ path }) => path.split('.')[depth]);
  return [...groups.values()].flatMap((group) => nested(group, depth + 1));
}

/** What stands between one field's value and the next one's, such as `}},"url":{"path":`. */
function leadIn(previous: string[], path: string[]): string {
  const shared = path.findIndex((key, depth) => key !== previous[depth]);
  const closing = previous.length === 0 ? '{' : `${'}'.repeat(previous.length - 1 - shared)},`;
  const keys = path.slice(shared).map((key) => `${JSON.stringify(key)}:`);
  return closing + keys.join('{');
}
