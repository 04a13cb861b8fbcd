import { patternRegex } from '../../site/segments/segment.ts';
import type { AgentPattern } from './fix.ts';

// The regular expressions of a fix. Servers and the rehearsal use the same ones.

/**
 * Log text as a regular expression that needs no other escaping. As `\xHH`, a quote, space, brace or
 * `$` means nothing to nginx, Apache or Caddy, and PCRE and RE2 read it alike.
 */
export function inert(text: string): string {
  return text.replace(/[^\w/\u0080-\uffff-]/g, (character) =>
    character === '.' ? '\\.' : `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

/** To be matched in any case. */
export function agentRegex(patterns: readonly AgentPattern[]): string {
  const alternatives = patterns.map(
    ({ text, atStart, atEnd }) => `${atStart ? '^' : ''}${inert(text)}${atEnd ? '$' : ''}`,
  );
  return `(${alternatives.join('|')})`;
}

/** Matches a decoded path that is one of these, or beneath one. */
export function pathRegex(paths: readonly string[]): string {
  return `^/+(${paths.map((path) => inert(path.slice(1))).join('|')})(/|$)`;
}

/** Matches a URL that one of these patterns of robots.txt does. */
export function disallowedRegex(patterns: readonly string[]): string {
  return patterns.map(patternRegex).join('|');
}
