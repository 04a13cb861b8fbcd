import type { BotIdentity } from '../identity.ts';
import { LiteralIndex } from '../matching/literal-index.ts';
import { catalogueNames } from './catalogue-names.ts';
import { type KnownName, RANK } from './known-name.ts';
import { longTailNames } from './long-tail-names.ts';

interface Sighting {
  known: KnownName;
  rank: number;
  text: string;
}

/** `TelegramBot (like TwitterBot)` does not claim to be Twitterbot. */
const COMPARISON = /\b(?:like|not|similar to) $/i;
/** Nor does adidxbot claim to be bingbot by linking to `bing.com/bingbot.htm`. */
const UNFINISHED_LINK = /(?:https?:\/\/|www\.)[^\s;(),]*$/i;

const patterns = new Map<KnownName, RegExp>();
let index: LiteralIndex<KnownName> | undefined;

function createIndex(): LiteralIndex<KnownName> {
  const catalogue = catalogueNames();
  return new LiteralIndex([...catalogue, ...longTailNames(catalogue)], (known) => known.literals);
}

/** Null for a mere mention. */
function rankAt(known: KnownName, match: RegExpExecArray): number | null {
  const before = match.input.slice(0, match.index);
  if (COMPARISON.test(before)) return null;
  const isDomain = match[0].includes('.');
  if (isDomain || !UNFINISHED_LINK.test(before)) return known.rank;
  // Many long-tail patterns are taken from a bot's link, and none of them can accuse anyone.
  return known.rank === RANK.longTail ? RANK.longTailInLink : null;
}

function sight(known: KnownName, agent: string): Sighting | null {
  const pattern = patterns.get(known) ?? known.createPattern();
  patterns.set(known, pattern);
  for (const match of agent.matchAll(pattern)) {
    const rank = rankAt(known, match);
    if (rank !== null) return { known, rank, text: match[0] };
  }
  return null;
}

/** The order of entries plays no part: rank decides, then length, then the alphabet. */
function bySpecificity(a: Sighting, b: Sighting): number {
  return a.rank - b.rank || b.text.length - a.text.length || a.text.localeCompare(b.text, 'en');
}

/** The most specific known bot that the agent names, or null. */
export function findNamedBot(agent: string, lowerCaseAgent: string): BotIdentity | null {
  index ??= createIndex();
  const [best] = index
    .candidates(lowerCaseAgent)
    .flatMap((known) => sight(known, agent) ?? [])
    .sort(bySpecificity);
  return best ? best.known.identify(best.text) : null;
}
