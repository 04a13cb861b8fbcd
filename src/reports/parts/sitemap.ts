import type { Row } from '../../store/rows.ts';
import { whereClause } from '../../store/sql/clauses.ts';
import { count, type Requests } from '../../store/sql/requests.ts';
import { sql } from '../../store/sql/text.ts';
import { conditionsOf } from '../filter/conditions.ts';
import { type Filter, type FilterField, is } from '../filter/filter.ts';
import type { Column, ReportContext } from '../report.ts';
import { SEARCH_CRAWL, scopeOf } from './scopes.ts';

/** The fields that say which part of the site is meant. They narrow the sitemap as well. */
export const PLACE_FIELDS: readonly FilterField[] = [
  'host',
  'url',
  'page',
  'path-prefix',
  'path-contains',
  'path-regex',
  'url-regex',
];

export const LASTMOD: Column = { name: 'lastmod', label: 'Last modified', type: 'time' };

/** Each page of the sitemaps once, as `host`, `url`, `url_key` and `lastmod`. */
export function sitemapPages({ filter }: ReportContext): string {
  const places = filter.filter(({ field, value }) => PLACE_FIELDS.includes(field) && value !== '');
  const tests = places.flatMap((term) =>
    conditionsOf([term]).map(({ sql: test }) =>
      term.field === 'host' ? `host IS NULL OR ${test}` : test,
    ),
  );
  return sql`
    SELECT host, min(url) AS url, url_key, max(lastmod) AS lastmod
    FROM (SELECT *, split_part(url, '?', 1) AS path FROM sitemap_urls)${whereClause(tests)}
    GROUP BY host, url_key`;
}

/** The join of a sitemap's `pages` to logged URLs. A missing host, on either side, is the site's. */
export function isSamePage(logged: string): string {
  return `pages.url_key = url_key(${logged}.url) AND coalesce(pages.host = ${logged}.host, true)`;
}

/** The `sitemapPages` that no search engine asked for. */
export function uncrawledPages(requests: Requests, context: ReportContext): string {
  const crawled = requests.group({
    ...scopeOf(SEARCH_CRAWL),
    by: ['url'],
    measures: { requests: count() },
  });
  return sql`
    SELECT pages.*
    FROM (
      ${sitemapPages(context)}
    ) AS pages
    ANTI JOIN (
      ${crawled}
    ) AS crawled ON ${isSamePage('crawled')}`;
}

export function pageTerms(row: Row): Filter {
  return [is('page', `${row.host ?? ''}${row.url}`)];
}
