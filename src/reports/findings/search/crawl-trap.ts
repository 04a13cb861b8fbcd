import { patternRegex } from '../../../site/segments/segment.ts';
import { is } from '../../filter/filter.ts';
import type { FixTexts } from '../../fixes/places.ts';
import { disallow } from '../../fixes/robots-lines.ts';
import { capitalised, counted, figure, percent, prose } from '../../parts/words.ts';
import { AUDIENCES, type Evidence, urlMatches } from '../evidence.ts';
import { type Finding, type Rule, URL_FIELDS } from '../rule.ts';
import { type CrawledUrl, findTrapShapes, type TrapKind, type TrapShape } from './trap-shapes.ts';

const FEWEST_URLS = 40;
const SHARE_OF_CRAWL = 0.15;
const HIGH_SHARE = 0.3;
const SAMPLED_URLS = 5000;
const FEWEST_VISITS = 5;

const WORDS: Record<TrapKind, { name: string; advice: string }> = {
  facets: {
    name: 'filtered listings',
    advice: 'Stop linking to mixtures of filters, and keep only those that people search for.',
  },
  sessions: {
    name: 'session ids',
    advice: 'Keep the session in a cookie, and give each page a canonical link without the id.',
  },
  calendar: {
    name: 'an endless calendar',
    advice: 'Stop linking to dates that have nothing on them, and answer 404 for those.',
  },
  paging: {
    name: 'endless paging',
    advice:
      'Answer 404 past the last page of a list, and stop linking to a next page there. Leave the real pages crawlable.',
  },
  loop: {
    name: 'paths that repeat themselves',
    advice:
      'Find the relative link that lacks its leading slash, and answer 404 for paths that do not exist.',
  },
  variants: {
    name: 'variants of the same pages',
    advice:
      'If the parameter leaves the page as it is, stop linking to it, and add a canonical link without it.',
  },
};

export const crawlTrap: Rule = {
  id: 'crawl-trap',
  looksFor: 'Crawl traps: filters, calendars, session ids and endless paging',
  needs: ['agents', 'urls'],
  skewedBy: URL_FIELDS,
  async find(evidence) {
    const sampled = await evidence.ask<CrawledUrl>(
      'crawl',
      (crawl) => `
        SELECT url, split_part(url, '?', 1) IN (SELECT url FROM ${crawl}) AS "isPathCrawled"
        FROM ${crawl} WHERE resource = 'html' AND length(url) < 4000
        GROUP BY url ORDER BY hash(url) LIMIT ${SAMPLED_URLS}`,
    );
    const year = new Date(evidence.context.facts.lastTime ?? 0).getUTCFullYear();
    const found: Finding[] = [];
    for (const shape of findTrapShapes(sampled, year, (text) => evidence.quote(text))) {
      const finding = await measure(evidence, shape);
      if (!finding) continue;
      found.push(finding);
      evidence.explain(urlMatches(shape.regex));
    }
    return found;
  },
};

async function measure(evidence: Evidence, shape: TrapShape): Promise<Finding | null> {
  const inTrap = urlMatches(shape.regex);
  for (const { name, whose, test, terms } of AUDIENCES) {
    const trap = await evidence.tally('crawl', `${test} AND ${inTrap}`);
    if (trap.urls < FEWEST_URLS || trap.isExplained) continue;
    const all = await evidence.tally('crawl', test);
    const share = trap.requests / all.requests;
    if (share < SHARE_OF_CRAWL) continue;
    if (await earnsItsCrawl(evidence, inTrap, share, trap.urls)) return null;

    const fix = await safeDisallow(evidence, shape);
    const words = WORDS[shape.kind];
    const isUnclear = shape.kind === 'variants' || shape.kind === 'paging';
    return {
      severity: share >= HIGH_SHARE && !isUnclear ? 'high' : 'medium',
      title: `${capitalised(name)} ${name === 'Googlebot' ? 'is' : 'are'} caught in a crawl trap: ${words.name}`,
      summary: prose`${figure(trap.requests)} of ${whose} ${counted(all.requests, 'request')}
        (${percent(share, 1)}) went to ${counted(trap.urls, 'different URL')} ${shape.where}.`,
      why: 'A site can make such URLs without end. Crawl that goes to them is not spent on finding and refreshing the pages that rank.',
      advice: fix
        ? `${words.advice} The robots.txt lines keep crawlers out meanwhile.`
        : words.advice,
      doubt: isUnclear ? 'A log cannot show whether these pages differ: open a few.' : undefined,
      stake: share,
      requests: trap.requests,
      report: 'top-urls',
      filter: [...terms, is('url-regex', shape.regex)],
      examples: trap.examples,
      fix,
    };
  }
  return null;
}

/** URLs that people land on, or that the site lists, are pages of their own and no trap. */
async function earnsItsCrawl(
  evidence: Evidence,
  inTrap: string,
  share: number,
  urls: number,
): Promise<boolean> {
  const visits = await evidence.tally('visits', inTrap);
  if (visits.urls >= FEWEST_VISITS && visits.share >= share / 2) return true;
  const { listed } = await evidence.row<{ listed: number }>(
    () => `SELECT count(*) AS listed FROM sitemap_urls WHERE ${inTrap}`,
  );
  return listed >= urls / 2;
}

/** The widest rules that catch most of the trap, and nothing that is in a sitemap or brings visits. */
async function safeDisallow(evidence: Evidence, shape: TrapShape): Promise<FixTexts | null> {
  // Without people's requests and their referers, nothing shows which URLs bring visits.
  if (!evidence.has('people', 'referers')) return null;
  const inTrap = urlMatches(shape.regex);
  const trap = await evidence.tally('crawl', inTrap);
  for (const patterns of shape.disallows.filter(({ length }) => length > 0)) {
    const isDisallowed = urlMatches(patterns.map(patternRegex).join('|'));
    const caught = await evidence.tally('crawl', `${isDisallowed} AND ${inTrap}`);
    if (caught.requests < trap.requests / 2 || (await evidence.areWanted(isDisallowed))) continue;
    // Crawlers need a page's scripts and pictures, which may have the same parameters.
    const others = await evidence.tally(
      'crawl',
      `${isDisallowed} AND (resource <> 'html' OR NOT ${inTrap})`,
    );
    if (others.requests === 0) return disallow(patterns, evidence.context.settings);
  }
  return null;
}
