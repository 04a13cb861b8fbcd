import { hasFewMatches } from '../../../site/pages/page-source.ts';
import { DAY_SECONDS } from '../../../store/sql/zone-steps.ts';
import { FILTER_FIELDS, type FilterField } from '../../filter/filter.ts';
import { pageTable } from '../../pages/page-table.ts';
import { IS_NOT_INDEXABLE, IS_ORPHAN, IS_UNCRAWLED } from '../../pages/pages.ts';
import { PLACE_FIELDS } from '../../parts/sitemap.ts';
import { counted, duration, figure, percent, prose } from '../../parts/words.ts';
import type { Evidence } from '../evidence.ts';
import type { Rule } from '../rule.ts';

const FEWEST_PAGES = 10;
const TELLING_DAYS = 13;
const LEAVES_CRAWL_WHOLE: readonly FilterField[] = ['from', 'before', 'noise', ...PLACE_FIELDS];

const OF_A_CRAWL_EXPORT = {
  needs: ['agents', 'urls', 'statuses', 'crawl'],
  skewedBy: FILTER_FIELDS.filter((field) => !LEAVES_CRAWL_WHOLE.includes(field)),
  isCertain: true,
} satisfies Partial<Rule>;

interface PageTally {
  pages: number;
  crawls: number;
  visits: number;
  segment: string;
  examples: string[];
  /** Of all pages. */
  allCrawls: number;
  allIndexable: number;
}

/** Null if they are few, or if the export hardly matches the log. */
async function tallyPages(evidence: Evidence, test: string): Promise<PageTally | null> {
  const match = evidence.context.facts.pageMatches.crawl;
  if (!match || hasFewMatches(match)) return null;
  const [row] = await evidence.inquiry.about(
    pageTable,
    (table) => `
      FROM (
        SELECT count(*) AS pages, sum(search_requests)::BIGINT AS crawls, coalesce(sum(visits), 0)::BIGINT AS visits,
          mode(segment ORDER BY segment) AS segment, arg_min(url, (-search_requests, url), 3) AS examples
        FROM (SELECT *, last_status AS status FROM ${table}) WHERE (${test}) AND NOT ${evidence.explained}
      ), (
        SELECT sum(search_requests)::BIGINT AS "allCrawls", count(*) FILTER (indexable) AS "allIndexable" FROM ${table}
      )`,
  );
  return Number(row?.pages) >= FEWEST_PAGES ? (row as unknown as PageTally) : null;
}

export const orphanPages: Rule = {
  id: 'orphan-pages',
  looksFor: 'Orphans: pages that no link leads to',
  ...OF_A_CRAWL_EXPORT,
  async find(evidence) {
    // A URL with a query is mostly a campaign's spelling of a page that is linked.
    const found = await tallyPages(
      evidence,
      `(${IS_ORPHAN}) AND NOT contains(url, '?') AND (search_requests > 0 OR visits > 0)`,
    );
    if (!found) return [];
    const share = found.crawls / Math.max(1, found.allCrawls);
    return [
      {
        severity: share >= 0.05 || found.visits >= 20 ? 'medium' : 'low',
        title: `${figure(found.pages)} pages in use are orphans`,
        summary: prose`Your crawl found no link to ${figure(found.pages)} working pages, most often in ${evidence.quote(found.segment)}.
          Search engines asked for them ${counted(found.crawls, 'time')}, and sent ${counted(found.visits, 'visit')}.`,
        why: 'A page with no links to it ranks worse than it could, and in time is dropped.',
        advice: 'Link to those that bring visits or should. Redirect the leftovers.',
        doubt: 'A crawl that was cut short, or is older than the log, makes false orphans.',
        stake: share,
        requests: found.crawls,
        report: 'orphan-pages',
        filter: [],
        examples: found.examples,
      },
    ];
  },
};

export const indexableUncrawled: Rule = {
  id: 'indexable-uncrawled',
  looksFor: 'Indexable pages that are never crawled',
  ...OF_A_CRAWL_EXPORT,
  async find(evidence) {
    // Those in the sitemap have a rule of their own.
    const found = await tallyPages(evidence, `${IS_UNCRAWLED} AND NOT coalesce(in_sitemap, false)`);
    if (!found || found.pages < 0.1 * found.allIndexable) return [];
    const isLong = evidence.seconds >= TELLING_DAYS * DAY_SECONDS;
    return [
      {
        severity: isLong ? 'medium' : 'low',
        title: 'Search engines do not reach part of the site',
        summary: prose`${figure(found.pages)} of your crawl’s ${figure(found.allIndexable)} indexable pages
          (${percent(found.pages, found.allIndexable)}) were not crawled in ${duration(evidence.seconds)}, most often in ${evidence.quote(found.segment)}.`,
        why: 'A page that is never crawled cannot be indexed, and one that is seldom crawled goes stale.',
        advice: 'Link to them from pages nearer the home page, and list them in the sitemap.',
        doubt: isLong
          ? 'A page can be indexed from an earlier crawl.'
          : 'Under two weeks of log overstates this.',
        stake: found.pages / found.allIndexable / 2,
        // It is about requests that were never made, so it counts one for each page.
        requests: found.pages,
        report: 'indexable-uncrawled',
        filter: [],
        examples: found.examples,
      },
    ];
  },
};

export const crawledNotIndexable: Rule = {
  id: 'crawled-not-indexable',
  looksFor: 'Crawl spent on pages that cannot be indexed',
  ...OF_A_CRAWL_EXPORT,
  async find(evidence) {
    // Redirects and errors are not indexable either, and have rules of their own.
    const found = await tallyPages(evidence, `${IS_NOT_INDEXABLE} AND last_status IN (200, 304)`);
    if (!found || found.crawls < 0.2 * found.allCrawls) return [];
    return [
      {
        severity: 'medium',
        title: 'Much of the crawl goes to pages that cannot be indexed',
        summary: prose`${percent(found.crawls, found.allCrawls)} of search engines’ requests for pages went to
          ${figure(found.pages)} that your crawl calls not indexable, most often in ${evidence.quote(found.segment)}.`,
        why: 'Either these pages are shut out of search by mistake, or their crawl is wasted.',
        advice:
          'Check their noindex and canonical tags. If those are right, link to these pages less.',
        stake: found.crawls / found.allCrawls,
        requests: found.crawls,
        report: 'crawled-not-indexable',
        filter: [],
        examples: found.examples,
      },
    ];
  },
};
