import { sql } from '../../store/sql/text.ts';
import { parameterRegexSql } from '../filter/cell-terms.ts';
import { PAGES, SEARCH_CRAWL } from '../parts/scopes.ts';
import { figure, percent, sentence, shortened } from '../parts/sentence.ts';
import { parameterUse } from '../seo/parameters.ts';
import { HIGH, link, linkTo, MEDIUM, type Rule } from './rule.ts';

const FEWEST_REQUESTS = 50;
const FEWEST_VALUES = 20;
const SHARE_OF_CRAWL = 0.1;
const CRAWLED_PAGES = [...SEARCH_CRAWL, ...PAGES];

export const crawlTrap: Rule = {
  id: 'crawl-trap',
  needs: ['agents', 'urls'],
  skewedBy: ['url', 'url-regex'],
  cases: (requests) => sql`
    SELECT *
    FROM (
      ${parameterUse(requests, CRAWLED_PAGES)}
    )
    WHERE distinct_values >= ${FEWEST_VALUES}
      AND requests >= greatest(${FEWEST_REQUESTS}, ${SHARE_OF_CRAWL} * total)`,
  severity: `if(requests >= 0.3 * total, ${HIGH}, ${MEDIUM})`,
  title: sentence`The parameter "${shortened('parameter')}" takes much of the crawl`,
  summary: sentence`Search engines made ${figure('requests')} requests for pages with
    "${shortened('parameter')}", in ${figure('distinct_values')} different values. That is
    ${percent('requests', 'total')} of their page crawl.`,
  advice: sentence`If it only sorts, filters or tracks, stop linking to these URLs and disallow the parameter in robots.txt.
    If it pages through a list, leave it crawlable.`,
  report: 'parameters',
  filter: [link(CRAWLED_PAGES), linkTo('url-regex', parameterRegexSql('parameter'))],
};
