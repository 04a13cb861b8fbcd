import { count, measureOf, type Requests, type Scope } from '../../store/read/requests/requests.ts';
import { literal, sql } from '../../store/sql/text.ts';
import { missingNeed } from '../needs.ts';
import { LAST_ANSWER, SEEN, statusOf } from '../parts/measures.ts';
import { AI_CRAWL, ERRORS, PAGES, REAL_CRAWL, scopeOf, testOf } from '../parts/scopes.ts';
import { withinPlace } from '../parts/sitemap.ts';
import { visitsByUrl } from '../parts/visits.ts';
import type { Need, ReportContext } from '../report.ts';

export const VISIT_NEEDS: Need[] = ['agents', 'urls', 'referers', 'people'];

/** The expression, or NULL where the analysis lacks what it rests on. */
export function ifHas(
  context: ReportContext,
  needs: Need[],
  value: string,
  type = 'BIGINT',
): string {
  return `(${missingNeed({ needs }, context) ? 'NULL' : value})::${type}`;
}

/** A row per page that the log or any attached list has, with all that is known of it. */
export function pageTable(requests: Requests, context: ReportContext): string {
  return requests.cached((all) => everyPage(all, context));
}

function everyPage(requests: Requests, context: ReportContext): string {
  const byUrl = (scope: Scope, measures: Parameters<Requests['group']>[0]['measures']): string =>
    requests.group({ ...scope, by: ['url'], measures });
  const logged = [
    byUrl(scopeOf([...REAL_CRAWL, ...PAGES]), {
      crawls: count(),
      crawled_at: SEEN.last_seen,
      answer: measureOf(LAST_ANSWER),
    }),
    byUrl(scopeOf([...AI_CRAWL, ...PAGES]), { ai_crawls: count() }),
    `SELECT host, url, arrivals, if(${testOf(ERRORS)}, arrivals, 0) AS failures FROM (\n${visitsByUrl(requests)}\n)`,
  ].map((query) => `SELECT *, url_key(url) AS url_key FROM (\n${query}\n)`);
  const listed = [
    `SELECT host, url, url_key, true AS is_listed FROM ${withinPlace('sitemap_urls', context)}`,
    `SELECT host, url, url_key, true AS is_found, coalesce(indexable, status = 200) AS is_indexable, depth AS steps, inlinks AS links
    FROM ${withinPlace('crawl_export_pages', context)}`,
    `SELECT host, url, url_key, clicks AS clicked, impressions AS shown FROM ${withinPlace('search_console_totals', context)}`,
  ];
  // A missing host, on either side, is the site's. With none in the log, all are one.
  const [mainHost] = context.facts.hosts;
  const site = mainHost === undefined ? 'NULL::VARCHAR' : `coalesce(host, ${literal(mainHost)})`;
  const known = (needs: Need[], value: string, type?: string): string =>
    ifHas(context, needs, value, type);
  return sql`
    SELECT * EXCLUDE (site, spelling), site AS host, spelling AS url, segment_of(spelling) AS segment
    FROM (
      SELECT
        ${site} AS site,
        coalesce(min(url) FILTER (coalesce(crawls, ai_crawls, arrivals) > 0), min(url)) AS spelling,
        coalesce(sum(crawls), 0)::BIGINT AS search_requests,
        max(crawled_at) AS last_crawl,
        ${statusOf('max(answer)')} AS last_status,
        ${known(VISIT_NEEDS, 'coalesce(sum(arrivals), 0)')} AS visits,
        ${known(VISIT_NEEDS, 'coalesce(sum(failures), 0)')} AS failed_visits,
        coalesce(sum(ai_crawls), 0)::BIGINT AS ai_requests,
        ${known(['sitemap'], 'count(is_listed) > 0', 'BOOLEAN')} AS in_sitemap,
        ${known(['crawl'], 'count(is_found) > 0', 'BOOLEAN')} AS in_crawl,
        bool_or(is_indexable) AS indexable,
        min(steps) AS depth,
        max(links) AS inlinks,
        sum(clicked)::BIGINT AS clicks,
        sum(shown)::BIGINT AS impressions
      FROM (
        ${[...logged, ...listed].join('\nUNION ALL BY NAME\n')}
      )
      GROUP BY site, url_key
    )`;
}
