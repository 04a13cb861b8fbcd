const encoder = new TextEncoder();
const UNRESERVED = /[\w.~-]/;

/** An escape, or a character that URLs may not hold bare, or one that is special in a pattern. */
const NEEDS_ATTENTION = /%[0-9a-fA-F]{2}|[^\w.~:/?#[\]@!&'()+,;=%-]/gu;

/**
 * One spelling for each URL, as RFC 9309 section 2.2.2 asks. `%7e` becomes `~` and `é` becomes
 * `%C3%A9`, while `%2F` stays apart from `/`. A literal `*` or `$` is escaped (section 2.2.3).
 */
export function canonical(text: string): string {
  return text.replace(NEEDS_ATTENTION, (match) =>
    match.startsWith('%') ? canonicalEscape(match) : percentEncode(match),
  );
}

function canonicalEscape(escaped: string): string {
  const character = String.fromCharCode(Number.parseInt(escaped.slice(1), 16));
  return UNRESERVED.test(character) ? character : escaped.toUpperCase();
}

function percentEncode(character: string): string {
  const hex = Array.from(encoder.encode(character), (byte) => byte.toString(16).padStart(2, '0'));
  return `%${hex.join('%').toUpperCase()}`;
}
