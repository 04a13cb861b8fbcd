import crawlers from 'crawler-user-agents';
import { catalogueEntryNamed } from '../catalogue/index.ts';
import type { BotCategory } from '../categories.ts';
import { requiredLiterals } from '../matching/required-literals.ts';
import { type KnownName, RANK } from './known-name.ts';
import { DENIED_PATTERNS, NAMES_BY_PATTERN, NARROWED_PATTERNS } from './long-tail-corrections.ts';

/** The package's own types leave out the last two. */
interface Crawler {
  pattern: string;
  tags?: string[];
  description?: string;
}

const CATEGORIES_BY_TAG: Record<string, BotCategory> = {
  'search-engine': 'search',
  advertising: 'ads',
  'feed-reader': 'feed',
  'http-library': 'library',
  'browser-automation': 'library',
  'social-preview': 'social',
  archiver: 'archive',
  monitoring: 'monitor',
  scanner: 'scanner',
};

/** Some tags are too broad for our categories; the description narrows them. */
const NARROWED_TAGS: [tag: string, description: RegExp, category: BotCategory][] = [
  ['seo', /\bseo\b|backlink|\bserp|site audit|rank/i, 'seo'],
  ['seo', /validat|link check|broken link/i, 'validator'],
  // Counted as search engines, these would mark pages as crawled.
  ['search-engine', /favicon|proxy|app engine|testing|certificate|snippet|physical web/i, 'other'],
  ['ai-crawler', /training/i, 'ai-training'],
  ['ai-crawler', /\bsearch/i, 'ai-search'],
  ['ai-crawler', /assistant|agent/i, 'ai-assistant'],
];

function categoryOf({ tags = [], description = '' }: Crawler): BotCategory {
  const narrowed = NARROWED_TAGS.find(([tag, words]) => tags[0] === tag && words.test(description));
  return narrowed?.[2] ?? CATEGORIES_BY_TAG[tags[0] ?? ''] ?? 'other';
}

/** `MojeekBot/` becomes `MojeekBot`, and `Riddler (http://riddler.io` becomes `Riddler`. */
function readableName(matchedText: string): string {
  return matchedText.replace(/(\/| \().*$/, '').replace(/^\W+|\W+$/g, '');
}

/** The name of the bot in whose agent one of the package's patterns matched this text. */
export function longTailName(pattern: string, matchedText: string): string {
  return NAMES_BY_PATTERN.get(pattern) ?? readableName(matchedText);
}

function nameFromCrawler(crawler: Crawler): KnownName {
  const { pattern, tags = [] } = crawler;
  const isGeneric = CATEGORIES_BY_TAG[tags[0] ?? ''] === 'library';
  const source = NARROWED_PATTERNS.get(pattern) ?? pattern;
  return {
    literals: requiredLiterals(pattern),
    rank: isGeneric ? RANK.genericLongTail : RANK.longTail,
    // Unless it starts a word, `NING/` is found in `LIGHTNING/` and `008/` in a build number.
    createPattern: () => new RegExp(`(?:(?<![A-Za-z0-9])|(?![A-Za-z0-9]))(?:${source})`, 'g'),
    identify: (matchedText) => {
      const name = longTailName(pattern, matchedText);
      // One name has one spelling, operator and category, whichever list found it.
      const catalogued = catalogueEntryNamed(name);
      return {
        name: catalogued?.name ?? name,
        operator: catalogued?.operator ?? null,
        category: catalogued?.category ?? categoryOf(crawler),
        verifier: null,
        matchedBy: { source: 'crawler-user-agents', pattern },
      };
    },
  };
}

/** The crawler-user-agents package, without the patterns that the catalogue has taken over. */
export function longTailNames(catalogue: KnownName[]): KnownName[] {
  const catalogued = new Set(catalogue.flatMap(({ literals }) => literals ?? []));
  const isCatalogued = (literal: string): boolean => catalogued.has(literal.replace(/\/$/, ''));
  return crawlers
    .filter(({ pattern }) => !DENIED_PATTERNS.has(pattern))
    .map(nameFromCrawler)
    .filter(({ literals }) => !literals?.every(isCatalogued));
}
