import type { Span } from '../../scanner/outline.ts';

/** How a quote is written inside a quoted cell: doubled, or after a backslash, as MySQL does it. */
type InnerQuote = '""' | '\\"';

/**
 * The cells of one CSV record, trimmed. Null if a quoted cell does not end where a cell should,
 * which is how a record that was cut off shows. Papa Parse reads whole files, and sets itself up
 * anew on each call, which is too dear for every line.
 */
export function splitCsvCells(line: string, delimiter: string): string[] | null {
  return split(line, delimiter, '""') ?? split(line, delimiter, '\\"');
}

/** Where the cells are, without their quotes. Null unless any inner quotes are doubled. */
export function csvSpans(line: string, delimiter: string): Span[] | null {
  const spans: Span[] = [];
  for (let at = 0; at <= line.length; ) {
    const start = skipSpaces(line, at);
    const isQuoted = line[start] === '"';
    const end = isQuoted
      ? closingQuote(line, start + 1, '""')
      : (line + delimiter).indexOf(delimiter, start);
    if (end === -1) return null;
    const stops = isQuoted ? '' : delimiter;
    const span: Span = { start: isQuoted ? start + 1 : start, end, stops, escapes: 'doubled' };
    const isPadded = !isQuoted && end > start && line[end - 1] === ' ';
    spans.push(isPadded ? { ...span, end: end - 1, form: 'padded' } : span);
    at = isQuoted ? skipSpaces(line, end + 1) : end;
    if (at < line.length && line[at] !== delimiter) return null;
    at++;
  }
  return spans;
}

function split(line: string, delimiter: string, innerQuote: InnerQuote): string[] | null {
  const cells: string[] = [];
  for (let start = 0; start <= line.length; ) {
    start = skipSpaces(line, start);
    let end: number;
    if (line[start] === '"') {
      const quote = closingQuote(line, start + 1, innerQuote);
      end = skipSpaces(line, quote + 1);
      if (quote === -1 || (end < line.length && line[end] !== delimiter)) return null;
      cells.push(
        line
          .slice(start + 1, quote)
          .replaceAll(innerQuote, '"')
          .trim(),
      );
    } else {
      const found = line.indexOf(delimiter, start);
      end = found === -1 ? line.length : found;
      cells.push(line.slice(start, end).trim());
    }
    start = end + 1;
  }
  return cells;
}

function skipSpaces(line: string, from: number): number {
  let at = from;
  while (line[at] === ' ') at++;
  return at;
}

function closingQuote(line: string, from: number, innerQuote: InnerQuote): number {
  for (let at = line.indexOf('"', from); at !== -1; at = line.indexOf('"', at + 1)) {
    if (innerQuote === '""') {
      if (line[at + 1] !== '"') return at;
      at++;
    } else if (line[at - 1] !== '\\') {
      return at;
    }
  }
  return -1;
}
