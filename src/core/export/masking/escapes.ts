// A URL inside a URL is percent-encoded once more at each level: ? becomes %3F, and then %253F.

/** The source of a regular expression for any escape, at any level. It needs the `i` flag. */
export const ESCAPE = String.raw`%(?:25)*[\da-f]{2}`;
const ESCAPES = new RegExp(ESCAPE, 'gi');

/** The source of a regular expression for an escape of one of these ASCII characters. */
export function escaped(characters: string): string {
  const codes = [...characters].map((character) => character.charCodeAt(0).toString(16));
  return `%(?:25)*(?:${codes.join('|')})`;
}

/** The same, or the character itself. */
export function anyForm(characters: string): string {
  return `(?:[${characters}]|${escaped(characters)})`;
}

export function unescaped(text: string): string {
  return text.replace(ESCAPES, (code) => String.fromCharCode(Number.parseInt(code.slice(-2), 16)));
}
