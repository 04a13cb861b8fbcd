import type { Field, FieldValues } from '../fields/field.ts';

/** What a value may look like. Without one, it is any text. */
export type Form =
  /** Text, less the `:port` at its end. */
  | 'endpoint'
  /** Text, then one space, and then the character that ends it. */
  | 'padded'
  /** Digits. */
  | 'whole'
  /** Digits, perhaps with a point among them. */
  | 'number'
  /** A number with three decimals. */
  | 'thousandths'
  /** Hex digits and dashes. */
  | 'hex'
  /** JSON's true, false, null or a number. */
  | 'literal'
  /** As many digits as the example has. */
  | 'digits';

/** A part of a line that may differ from one line to the next. Its quotes are not part of it. */
export interface Span {
  start: number;
  end: number;
  /** Unset for a value that is not used. */
  field?: Field | undefined;
  /** Of the values for one field, the lowest in rank that is not blank wins; then the first. */
  rank?: number;
  form?: Form;
  /**
   * Text ends at a quote, a control character, or the character that follows the example's. Here
   * are up to two more that it never holds. Where spaces separate values, it is never empty.
   */
  stops?: string;
  /** How quotes are written inside it. Without this, a line with a backslash is declined. */
  escapes?: 'backslash' | 'json' | 'doubled';
  /**
   * Given the text without its escapes, once for each distinct one. Null declines the line. It may
   * not be asked about a dash, a number, a Unix time, a canonical address, or a path or `http` URL
   * with none of `%`, `+`, `#` and space, all of which are taken as they stand.
   */
  decode?(text: string): string | null;
  /** Set on each stage of a response time that is logged in stages, to be added up. */
  isStage?: boolean;
}

/** A `fixed` key's value says whether an entry is a request, so other lines must repeat it. */
export type KeyRole = 'unused' | 'field' | 'fixed';

/** One line's values, in order. Other lines fit if all the text between their values is the same. */
export interface Outline {
  spans: Span[];
  /** What the parser does to the values last. It sees a few related fields at a time. */
  finish?: ((values: FieldValues) => void) | undefined;
  /** Set if `finish` changes values that are not blank, under the same terms as `decode`. */
  isEncoded?: boolean;
  /**
   * Set if the line is one JSON object. Other lines then fit in any order, and with any unused keys,
   * if they have the same keys that give fields. It is given a key after those of its parents.
   */
  roleOfKey?(path: string[]): KeyRole;
}

/** Given a line that was just read as a request. Null if the scanner cannot read lines like it. */
export type Outliner = (line: string) => Outline | null;

/** A span for each group of a pattern that matches the line. None of the groups may be optional. */
export function groupSpans(pattern: RegExp, line: string): Span[] {
  const [, ...groups] = new RegExp(pattern, 'd').exec(line)?.indices ?? [];
  return groups.flatMap((group) => (group ? { start: group[0], end: group[1] } : []));
}

/** A decoding that changes nothing, and declines what a parser's pattern would not take. */
export function matching(pattern: RegExp): NonNullable<Span['decode']> {
  return (text) => (pattern.test(text) ? text : null);
}
