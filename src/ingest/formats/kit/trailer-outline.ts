// A word after the user agent is known by its value. So each span here takes only values that
// readUsualTrailer would read as it reads the example.

import type { Field, FieldValues } from '../../fields/field.ts';
import type { Span } from '../../scanner/outline.ts';
import { type OwnTrailer, readUsualTrailer } from './access-line-trailer.ts';
import type { Token } from './quoted-fields.ts';

/** A label or a bracket, the value, and whatever closes it. */
const LABELLED = /^([\w.-]+="?|\[)([^"\]]*)(["\]]?)$/;
const NUMBER = /^\d+(?:\.\d+)?$/;
const HEX_ID = /^[\da-f][\da-f-]{15,}$/i;

/** What a word gives by itself. Only the first may be a forwarded list. */
function readWord(text: string, isFirst: boolean): [Field, string] | [] {
  const values: FieldValues = {};
  readUsualTrailer([{ text, start: 0, isQuoted: true, isClosed: true }], values);
  if (!isFirst) values.forwarded = undefined;
  return (Object.entries(values).find(([, value]) => value) as [Field, string] | undefined) ?? [];
}

export function trailerSpans(
  trailer: Token[],
  hasHost: boolean,
  own: OwnTrailer | undefined,
): Span[] | null {
  const duration = own?.duration(trailer);
  // Unless the first word is quoted, a list may run over several.
  const mayRunOn = trailer.length > 1 && !trailer[0]?.isQuoted;
  const filled = new Set<Field | undefined>(hasHost ? ['host'] : []);
  const spans: Span[] = [];
  for (const [place, token] of trailer.entries()) {
    const span =
      token === duration?.token
        ? durationSpan(token, duration.field)
        : wordSpan(token, place === 0, mayRunOn);
    // The first word to give a field has it, even with a blank.
    if (span.field && filled.has(span.field) && span.rank === undefined) span.field = undefined;
    if (span.field === 'forwarded' && mayRunOn) return null;
    filled.add(span.field);
    spans.push({ ...span, stops: `${token.isQuoted ? '' : ' '}${mayRunOn ? ',' : ''}` });
  }
  return spans;
}

function durationSpan({ text, start }: Token, field: Field): Span {
  return { start, end: start + text.length, field, rank: -1, form: 'number' };
}

function wordSpan({ text, start, isQuoted }: Token, isFirst: boolean, mayRunOn: boolean): Span {
  const whole = { start, end: start + text.length };
  if (NUMBER.test(text)) return { ...whole, form: 'number' };
  if (HEX_ID.test(text)) return { ...whole, form: 'hex' };

  const parts = isQuoted || (isFirst && text.startsWith('[')) ? null : LABELLED.exec(text);
  const [, label = '', value = text, close = ''] = parts ?? [];
  const place = { start: start + label.length, end: start + label.length + value.length };
  const read = (other: string): [Field, string] | [] => readWord(label + other + close, isFirst);
  const [field] = read(value);
  if (field === 'seconds') return { ...place, field, form: 'thousandths' };
  // If neither this value, a time nor a cache status fills a field under this label, nothing will.
  if (label && [value, '0.000', 'HIT'].every((other) => read(other).length === 0)) return place;

  if (isFirst && !mayRunOn && !label && (field ?? 'forwarded') === 'forwarded') {
    const decode = (other: string): string | null => {
      const [found = 'forwarded', list = '-'] = read(other);
      return found === 'forwarded' ? list : null;
    };
    return { ...place, field: 'forwarded', decode };
  }
  const decode = (other: string): string | null => {
    const [found, given = ''] = read(other);
    // It could be the time of a second line that has run into this one.
    return found === field && !other.endsWith(']') ? given : null;
  };
  return { ...place, field, decode };
}
