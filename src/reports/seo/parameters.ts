import { count, type Requests } from '../../store/read/requests/requests.ts';
import { sql } from '../../store/sql/text.ts';
import { parameterRegex } from '../filter/cell-terms.ts';
import { type Filter, is } from '../filter/filter.ts';
import { largestFirst, requestCount, share, URL_COUNT } from '../parts/columns.ts';
import { BOTS, NO_NOISE, SEARCH_CRAWL, scopeOf, totalOf } from '../parts/scopes.ts';
import type { Report } from '../report.ts';

/** A row per query `parameter` among the requests that `terms` pick. */
function parameterUse(requests: Requests, terms: Filter): string {
  return sql`
    WITH queries AS (
      SELECT url, requests, string_split(substr(url, strpos(url, '?') + 1), '&') AS pairs
      FROM (
        ${requests.group({ ...scopeOf(terms), by: ['url'], measures: { requests: count() } })}
      )
      WHERE contains(url, '?')
    ),
    uses AS (
      SELECT parameter, sum(requests)::BIGINT AS requests, count(*) AS urls, min(url) AS example
      FROM (
        -- A URL that repeats a parameter counts once.
        SELECT url, requests, unnest(list_distinct([split_part(pair, '=', 1) FOR pair IN pairs])) AS parameter
        FROM queries
      )
      GROUP BY parameter
    ),
    variety AS (
      SELECT split_part(pair, '=', 1) AS parameter, count(*) AS distinct_values
      FROM (SELECT DISTINCT unnest(pairs) AS pair FROM queries)
      GROUP BY ALL
    )
    SELECT parameter, requests, distinct_values, urls, example, total
    FROM uses
    JOIN variety USING (parameter)
    CROSS JOIN (
      ${totalOf(requests, terms)}
    )
    WHERE parameter <> ''`;
}

export const parameters: Report = {
  id: 'parameters',
  title: 'Query parameters',
  group: 'SEO',
  purpose: "The query parameters that take bots' requests, and how many different values each has.",
  advice:
    'A parameter with many values and no content of its own wastes crawl: disallow it, or stop linking to it.',
  whenEmpty: 'No bot asked for a URL with a query string.',
  needs: ['agents', 'urls'],
  opensWith: [SEARCH_CRAWL, NO_NOISE],
  sql: (requests) => sql`
    SELECT parameter, requests, requests / total AS share, distinct_values, urls, example
    FROM (
      ${parameterUse(requests, BOTS)}
    )`,
  columns: [
    { name: 'parameter', label: 'Parameter', type: 'text' },
    requestCount('requests', 'Bot requests'),
    { ...share('Share of crawl'), hint: 'A URL with several parameters counts for each' },
    { name: 'distinct_values', label: 'Different values', type: 'count' },
    URL_COUNT,
    { name: 'example', label: 'Example', type: 'text' },
  ],
  keys: ['parameter'],
  sort: largestFirst('requests'),
  chart: { kind: 'bars', label: 'parameter', values: ['requests'] },
  comparable: true,
  requestsBehind: (row) => [...BOTS, is('url-regex', parameterRegex(String(row.parameter)))],
};
