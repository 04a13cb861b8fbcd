import { decodeLine } from '../text/decode-line.ts';

const BACKSLASH_ESCAPE = /(?:\\x[\da-fA-F]{2})+|\\["\\bfnrtv]/g;
const CONTROLS: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/** Decodes a run of escaped bytes, each a prefix and two hex digits, which may be one character. */
function decodeRun(run: string, prefixLength: number): string {
  const width = prefixLength + 2;
  const bytes = Uint8Array.from({ length: run.length / width }, (_, index) =>
    Number.parseInt(run.slice(index * width + prefixLength, (index + 1) * width), 16),
  );
  return decodeLine(bytes);
}

/** Removes Apache's and nginx's escaping: \", \\, \n and the like, and \xHH. */
export function unescapeBackslashes(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(BACKSLASH_ESCAPE, (found) => {
    const letter = found.charAt(1);
    return letter === 'x' ? decodeRun(found, 2) : (CONTROLS[letter] ?? letter);
  });
}

/** Removes the escaping of the inside of a JSON string. Apache's \xHH turns up there as well. */
export function unescapeJson(text: string): string {
  if (!text.includes('\\')) return text;
  try {
    return JSON.parse(`"${text}"`);
  } catch {
    return unescapeBackslashes(text);
  }
}

/** Unlike decodeURIComponent, leaves a stray percent sign alone. */
export function decodePercents(text: string): string {
  if (!text.includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    return text.replace(/(?:%[\da-f]{2})+/gi, (run) => decodeRun(run, 1));
  }
}

/** Removes HAProxy's #XX escaping. */
export function decodeHashes(text: string): string {
  return text.replace(/(?:#[\dA-F]{2})+/g, (run) => decodeRun(run, 1));
}

/**
 * Restores the spaces of a user agent that has plus signs for them. A real plus looks the same,
 * so it is kept only where crawlers put one: opening a contact address, as in "; +http://".
 */
export function plusesToSpaces(agent: string): string {
  return agent
    .replaceAll('+', ' ')
    .replace(/([ (]) (?=https?:|www\.|mailto:|[\w.-]{1,64}@)/g, '$1+');
}
