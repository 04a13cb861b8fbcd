import { sql } from '../../store/sql/text.ts';
import { FILTER_FIELDS, type FilterField } from '../filter/filter.ts';
import { figure, percent, sentence } from '../parts/sentence.ts';
import { PLACE_FIELDS, sitemapPages, uncrawledPages } from '../parts/sitemap.ts';
import { HIGH, MEDIUM, type Rule } from './rule.ts';

const FEWEST_PAGES = 5;
const SHARE_OF_SITEMAP = 0.1;
const LEAVES_CRAWL_WHOLE: readonly FilterField[] = ['from', 'before', ...PLACE_FIELDS];

export const sitemapUncrawled: Rule = {
  id: 'sitemap-uncrawled',
  needs: ['agents', 'urls', 'sitemap'],
  skewedBy: FILTER_FIELDS.filter((field) => !LEAVES_CRAWL_WHOLE.includes(field)),
  // It is about requests that were never made, so it ranks by one for each page.
  cases: (requests, context) => sql`
    SELECT *
    FROM (
      SELECT count(*) AS requests
      FROM (
        ${uncrawledPages(requests, context)}
      )
    ), (
      SELECT count(*) AS total
      FROM (
        ${sitemapPages(context)}
      )
    )
    WHERE requests >= greatest(${FEWEST_PAGES}, ${SHARE_OF_SITEMAP} * total)`,
  severity: `if(requests >= 0.5 * total, ${HIGH}, ${MEDIUM})`,
  title: sentence`Search engines did not ask for part of the sitemap`,
  summary: sentence`No search engine asked for ${figure('requests')} of the ${figure('total')} URLs in the
    sitemap (${percent('requests', 'total')}) in this period.`,
  advice: sentence`Link to them from pages that are crawled often. A short log overstates this, and a page can be indexed from an earlier crawl.`,
  report: 'uncrawled',
  filter: [],
};
