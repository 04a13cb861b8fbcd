import { OTHER_SEGMENT } from '../../../site/segments/segment.ts';
import { literal } from '../../../store/sql/text.ts';
import { is } from '../../filter/filter.ts';
import { counted, figure, percent, prose } from '../../parts/words.ts';
import { AUDIENCES, sumWhere } from '../evidence.ts';
import type { Finding, Rule } from '../rule.ts';

const FEWEST_ERRORS = 8;
const FEWEST_URLS = 3;
const SHARE_OF_SEGMENT = 0.15;

/** A 410 is left out: it says that the page was removed on purpose. */
const KINDS = [
  {
    status: '5xx',
    test: 'status BETWEEN 500 AND 599',
    answer: 'a server error',
    why: 'Search engines slow their crawl when they meet server errors, and drop pages that keep failing.',
    advice: 'Look these URLs up in the server’s error log.',
  },
  {
    status: '404',
    test: 'status = 404',
    answer: 'a 404',
    why: 'Missing pages drop out of search results, and take the value of the links to them along.',
    advice:
      'Redirect each page that has a successor, and take the rest out of your links and sitemaps. A 404 is right for a page that is gone for good.',
  },
];

interface Failing {
  segment: string;
  total: number;
  crawlShare: number;
}

export const crawlErrors: Rule = {
  id: 'crawl-errors',
  looksFor: 'Kinds of page that fail for search engines',
  needs: ['agents', 'urls', 'statuses'],
  skewedBy: ['status', 'url'],
  async find(evidence) {
    const found: Finding[] = [];
    for (const { status, test: fails, answer, why, advice } of KINDS) {
      for (const { name, whose, test, terms } of AUDIENCES) {
        const segments = await evidence.ask<Failing>(
          'crawl',
          (crawl) => `
            SELECT segment, sum(requests)::BIGINT AS total,
              ${sumWhere(fails)} / sum(sum(requests)) OVER () AS "crawlShare"
            FROM ${crawl} WHERE ${test} GROUP BY segment
            QUALIFY ${sumWhere(fails)} >= greatest(${FEWEST_ERRORS}, ${SHARE_OF_SEGMENT} * total)
              AND segment <> ${literal(OTHER_SEGMENT)}
            ORDER BY "crawlShare" DESC, segment`,
        );
        for (const { segment, total, crawlShare } of segments) {
          const cause = `${fails} AND segment = ${literal(segment)}`;
          const errors = await evidence.tally('crawl', `${test} AND ${cause}`);
          if (errors.isExplained || errors.urls < FEWEST_URLS) continue;
          evidence.explain(cause);
          const isSlight = crawlShare < 0.02;
          const isGrave = crawlShare >= (status === '5xx' ? 0.05 : 0.2);
          found.push({
            severity: (isGrave && 'high') || (isSlight && 'low') || 'medium',
            title: `${evidence.quote(segment)}: ${percent(errors.requests, total)} of ${whose} requests get ${answer}`,
            summary: prose`${figure(errors.requests)} of the ${counted(total, 'request')} that ${name} made
              in the segment ${evidence.quote(segment)} got ${answer}, on ${counted(errors.urls, 'URL')}.`,
            why,
            advice,
            stake: crawlShare,
            requests: errors.requests,
            report: status === '404' ? 'not-found' : 'server-errors',
            filter: [...terms, is('segment', segment), is('status', status)],
            examples: errors.examples,
          });
        }
      }
    }
    return found;
  },
};
