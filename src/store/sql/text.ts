/** A string as a SQL literal. Every piece of log or user text enters a query through here. */
export function literal(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  // A NUL would end the statement early, and a line break would be re-indented by `sql`.
  return quoted.includes('\0') || quoted.includes('\n') ? withCharacterCodes(quoted) : quoted;
}

function withCharacterCodes(quoted: string): string {
  // One call, since a chain of || nests, and a long one is more than DuckDB will plan.
  return `concat(${quoted.replaceAll('\0', "', chr(0), '").replaceAll('\n', "', chr(10), '")})`;
}

export function literals(texts: readonly string[]): string {
  return texts.map(literal).join(', ');
}

export function identifier(name: string): string {
  return `"${name.replaceAll('"', '""').replaceAll('\0', '')}"`;
}

/**
 * A template tag for queries that people will read: it removes the source code's indentation, and
 * indents a nested query to where it is put. Backslashes are kept as typed. It escapes nothing.
 */
export function sql(strings: TemplateStringsArray, ...parts: (string | number)[]): string {
  const margin = /^\n( *)/.exec(strings.raw[0] ?? '')?.[1] ?? '';
  let text = '';
  strings.raw.forEach((piece, index) => {
    text += piece.replaceAll(`\n${margin}`, '\n');
    const currentLine = text.slice(text.lastIndexOf('\n') + 1);
    const indent = /^ */.exec(currentLine)?.[0] ?? '';
    text += String(parts[index] ?? '').replaceAll('\n', `\n${indent}`);
  });
  return text.trim();
}
