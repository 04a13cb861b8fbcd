/**
 * The cells of one CSV record, trimmed. Null if a quoted cell does not end where a cell should,
 * which is how a record that was cut off shows. Papa Parse would take ten times as long a line.
 */
export function splitCsvCells(line: string, delimiter: string): string[] | null {
  const cells: string[] = [];
  let start = 0;
  while (start <= line.length) {
    start = skipSpaces(line, start);
    const isQuoted = line[start] === '"';
    const quote = isQuoted ? closingQuote(line, start + 1, delimiter) : start;
    if (quote === -1) return null;
    const found = line.indexOf(delimiter, quote);
    const end = found === -1 ? line.length : found;
    const text = isQuoted ? unquote(line.slice(start + 1, quote)) : line.slice(start, end);
    cells.push(text.trim());
    start = end + 1;
  }
  return cells;
}

function skipSpaces(line: string, from: number): number {
  let at = from;
  while (line[at] === ' ') at++;
  return at;
}

/** A quote inside a cell is doubled, or has a backslash before it, as MySQL and PHP write it. */
function closingQuote(line: string, from: number, delimiter: string): number {
  const endsCell = (at: number): boolean =>
    (line[skipSpaces(line, at + 1)] ?? delimiter) === delimiter;
  for (let at = line.indexOf('"', from); at !== -1; at = line.indexOf('"', at + 1)) {
    if (endsCell(at)) return at;
    const isEscaped = line[at - 1] === '\\' && (line[at + 1] !== '"' || endsCell(at + 1));
    if (isEscaped) continue;
    if (line[++at] !== '"') return -1;
  }
  return -1;
}

function unquote(text: string): string {
  return text.includes('"') ? text.replace(/""|\\"(?!")/g, '"') : text;
}
