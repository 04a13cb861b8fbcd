import { unescapeBackslashes } from '../fields/escapes.ts';
import type { Span } from '../scanner/outline.ts';

export interface Word {
  /** Without its label, quotes or brackets. */
  value: string;
  label: string | null;
  /** As written. */
  text: string;
  /** Where its value lies in the line. */
  span: Span;
}

const raw = String.raw;
const CLOCK = raw`\d\d?:\d\d:\d\d(?:[.,]\d+)?(?: ?[AP]M)?(?:Z| ?[+-]\d\d:?\d\d| (?:UTC|GMT))?`;
/** Times whose spaces have no brackets around them. */
const TIME = [
  raw`\d{1,4}[-/.]\w{1,3}[-/.]\d{1,4}[ :T]${CLOCK}`,
  raw`(?:[A-Z][a-z]{2},? )?\d\d? [A-Z][a-z]{2} \d{4} ${CLOCK}`,
  raw`(?:[A-Z][a-z]{2} )?[A-Z][a-z]{2} [ \d]?\d ${CLOCK} \d{4}`,
].join('|');
const AMOUNT = raw`[\d.]+ (?:[mµun]s|[kKM]B)`;
/** Not a URL's scheme, an IPv6 address's first group, or a weekday. */
const LABEL = raw`[A-Za-z_][\w.-]{0,40}(?==)|(?![a-fA-F\d]{1,4}:[\da-fA-F:])[A-Za-z_][A-Za-z_-]{1,40}(?=:(?!//))`;
/** A list goes on after a comma, as forwarded addresses do, or after nginx's " : " between upstreams. */
const BARE = raw`\S*(?:(?<=[\da-f],|unknown,) (?=[\da-f]+[.:]|\d+\b|unknown)\S+| : \d\S*)*`;
/** It may hold a pair of brackets, as a query does. */
const BRACKETED = raw`(?:[^[\]]|\[[^[\]]*\])*`;
/** A format may lack the space after a closing mark, or have more than the time between brackets. */
const VALUE = [
  raw`"((?:[^"\\]|\\.)*)"[,;]?(?=[\s"[\d]|$)`,
  raw`'(.*?)'[,;]?(?=\s|$)`,
  raw`\[((?:${TIME})(?= - | #)|${BRACKETED}(?=\]:?(?:[\s"[]|$)))(?:\]:?)?`,
  raw`\((?!null\))([^()]*)\)(?=\s|$)`,
  raw`(${TIME}|${AMOUNT})(?=\s|$)`,
  `(${BARE})`,
].join('|');
const WORD = new RegExp(raw`\s*(?=\S)((?:(${LABEL})(?:=|: ?))?(?:${VALUE}))`, 'y');
const BRACKETED_LABEL =
  /^(?!(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun|Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec) )([A-Z]?[a-z_-]{2,30})(?: |=|: )(\S*)$/;

/** Null if a quotation is never closed, which is how a line that was cut off shows. */
export function splitWords(line: string): Word[] | null {
  const words: Word[] = [];
  WORD.lastIndex = 0;
  for (let match = WORD.exec(line); match; match = WORD.exec(line)) {
    const [, text = '', label = null, doubled, single, bracketed, parenthesised, phrase, bare] =
      match;
    if (bare?.startsWith('"')) return null;
    const [, innerLabel, innerValue] =
      (label === null && bracketed && BRACKETED_LABEL.exec(bracketed)) || [];
    const inBrackets = innerValue ?? bracketed?.replace(/^"(.*)"$/, '$1');
    const value = inBrackets ?? single ?? parenthesised ?? phrase ?? bare ?? doubled ?? '';
    const start = WORD.lastIndex - text.length + placeOf(value, text);
    words.push({
      value: doubled === undefined ? value : unescapeBackslashes(doubled),
      label: innerLabel ?? label,
      text,
      span: {
        start,
        end: start + value.length,
        stops: value === bare ? ' ' : '',
        escapes: doubled === undefined ? undefined : 'backslash',
      },
    });
  }
  return words;
}

/** A value ends its word, but for any closing marks. An empty one lies before those. */
function placeOf(value: string, text: string): number {
  return value === '' ? text.search(/["'\])]?[,;:]?$/) : text.lastIndexOf(value);
}
