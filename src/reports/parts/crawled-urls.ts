import { count, type Requests } from '../../store/sql/requests.ts';
import { sql } from '../../store/sql/text.ts';
import type { Filter } from '../filter/filter.ts';
import type { Column } from '../report.ts';
import { LAST_CRAWL, LAST_STATUS, REQUESTS, URL_COLUMNS } from './columns.ts';
import { LAST_ANSWER, SEEN, statusOf } from './measures.ts';
import { scopeOf } from './scopes.ts';

/** A row per URL with its `requests`, `last_crawl` and `last_status`, for those that pass `urlTest`. */
export function crawledUrls(requests: Requests, terms: Filter, urlTest: string): string {
  const crawled = requests.group({
    ...scopeOf(terms),
    by: ['url'],
    measures: { requests: count(), last_crawl: SEEN.last_seen, last_status: statusOf(LAST_ANSWER) },
  });
  return sql`
    SELECT *
    FROM (
      ${crawled}
    ) AS crawled
    WHERE ${urlTest}`;
}

export const CRAWLED_URL_COLUMNS: Column[] = [...URL_COLUMNS, REQUESTS, LAST_CRAWL, LAST_STATUS];
