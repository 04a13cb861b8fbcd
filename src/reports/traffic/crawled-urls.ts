import { combined } from '../../store/read/requests/expression.ts';
import { count, measureOf } from '../../store/read/requests/requests.ts';
import { sql } from '../../store/sql/text.ts';
import {
  LAST_CRAWL,
  LAST_STATUS,
  largestFirst,
  REQUESTS,
  URL_COLUMNS,
  URL_KEYS,
} from '../parts/columns.ts';
import { LAST_ANSWER, SEEN, statusOf } from '../parts/measures.ts';
import { BOTS, NO_NOISE, SEARCH_CRAWL, urlTerms } from '../parts/scopes.ts';
import type { Report, Wording } from '../report.ts';

/** A report of the URLs that bots asked for, among those that pass a SQL test on `url`. */
export function crawledUrls(urlTest: string, wording: Wording): Report {
  return {
    ...wording,
    group: 'Traffic',
    needs: ['agents', 'urls'],
    opensWith: [SEARCH_CRAWL, NO_NOISE],
    sql(requests) {
      const crawled = requests.group({
        bots: true,
        by: ['url'],
        measures: {
          requests: count(),
          last_crawl: SEEN.last_seen,
          last_status: measureOf(combined([LAST_ANSWER], statusOf)),
        },
      });
      return sql`
        SELECT *
        FROM (
          ${crawled}
        )
        WHERE ${urlTest}`;
    },
    columns: [...URL_COLUMNS, REQUESTS, LAST_CRAWL, LAST_STATUS],
    keys: URL_KEYS,
    sort: largestFirst('requests'),
    chart: { kind: 'bars', label: 'url', values: ['requests'] },
    comparable: true,
    requestsBehind: (row, context) => [...BOTS, ...urlTerms(row, context)],
  };
}
