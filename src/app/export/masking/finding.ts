import { escapeRegex } from '../../../platform/escape-regex.ts';
import { filterFromParams, filterToParams } from '../../../reports/filter/params.ts';
import type { FixTexts } from '../../../reports/fixes/places.ts';
import { shortened } from '../../../reports/parts/words.ts';
import type { Row } from '../../../store/engine/rows.ts';
import type { MaskText } from './masked.ts';
import { maskTerm, spellsMasked } from './patterns.ts';

const SENTENCES = ['title', 'summary', 'advice', 'why', 'confidence'];
/** Its fix holds a CDN's published ranges, and nothing from the log. */
const RULE_WITH_PUBLIC_FIX = 'hidden-clients';

/** Quotes each text anew from its masked whole: once it is cut, nothing shows what its end is. */
function requoted(sentence: string, quotes: string[], mask: MaskText): string {
  if (quotes.length === 0) return sentence;
  const masked = new Map(quotes.map((whole) => [shortened(whole), shortened(mask(whole))]));
  // One quotation can begin with another.
  const longestFirst = [...masked.keys()].sort((a, b) => b.length - a.length);
  const quoted = new RegExp(longestFirst.map(escapeRegex).join('|'), 'g');
  return sentence.replace(quoted, (quote) => masked.get(quote) ?? quote);
}

function maskFilter(params: string, mask: MaskText): string {
  const filter = filterFromParams(new URLSearchParams(params));
  return filterToParams(filter.map((term) => maskTerm(term, mask))).toString();
}

function fixIsPrivate({ finding, fixes }: Row, mask: MaskText): boolean {
  if (!fixes || finding === RULE_WITH_PUBLIC_FIX) return false;
  const fix: FixTexts = JSON.parse(String(fixes));
  const lines = Object.values(fix).flatMap((text) => text.split('\n'));
  // A rule for a parameter ends at its `=`, and is not to be taken for Base64.
  return lines.some((line) => spellsMasked(line.replace(/=$/, ''), mask));
}

/** Masks a row of `findings`, whose cells are made from the log's text in several ways. */
export function maskFinding(plain: Row, text: MaskText, prose: MaskText): Row {
  const row: Row = { ...plain, filter: maskFilter(String(plain.filter), text) };
  const quotes: string[] = JSON.parse(String(plain.quotes));
  for (const name of SENTENCES) row[name] = prose(requoted(String(plain[name]), quotes, text));
  row.quotes = JSON.stringify(quotes.map(text));
  if (plain.examples) row.examples = String(plain.examples).split('\n').map(text).join('\n');
  // Lines with a masked part would be pasted, and do the wrong thing.
  return fixIsPrivate(plain, text) ? { ...row, fix: null, fixes: null } : row;
}
