import type { Binding } from '../../fields/field-names.ts';

/** A piece of a time that a format writes in pieces, as Apache's %{%d/%m/%Y}t does. */
export type TimePiece =
  'year' | 'month' | 'day' | 'hour' | 'minute' | 'second' | 'fraction' | 'half' | 'zone' | 'epoch';

/** A place in a log format that the server fills in. */
export interface Variable {
  /** As the user wrote it, such as %h or $remote_addr. */
  name: string;
  binding?: Binding | null;
  timePiece?: TimePiece;
  /** A pattern for its values, where those do not simply run up to whatever comes next. */
  pattern?: string;
}

/** Literal text, or a variable. */
export type Part = string | Variable;

/** Splits a format at its variables, which `pattern` finds and `expand` interprets. */
export function splitParts(
  text: string,
  pattern: RegExp,
  expand: (match: RegExpExecArray) => Part[],
): Part[] {
  const parts: Part[] = [];
  let end = 0;
  for (const match of text.matchAll(pattern)) {
    parts.push(text.slice(end, match.index), ...expand(match));
    end = match.index + match[0].length;
  }
  return [...parts, text.slice(end)].filter((part) => part !== '');
}
