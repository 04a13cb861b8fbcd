import { on } from '../../store/read/requests/expression.ts';
import { sql } from '../../store/sql/text.ts';
import { isNot } from '../filter/filter.ts';
import {
  LAST_STATUS,
  largestFirst,
  requestCount,
  share,
  URL_COLUMNS,
  URL_KEYS,
} from '../parts/columns.ts';
import { LAST_ANSWER, statusOf } from '../parts/measures.ts';
import { BOTS, NO_NOISE, SEARCH_CRAWL, scopeOf, urlTerms } from '../parts/scopes.ts';
import type { Report } from '../report.ts';

/** A 499 is the client's leaving, and another method may rightly get another answer. */
const ANSWERED_READS = [
  ...BOTS,
  isNot('status', null),
  isNot('status', 499),
  isNot('method', 'POST,PUT,PATCH,DELETE,OPTIONS'),
];
/** "Part of it" and "not modified" say what 200 says. */
const ANSWER = 'if(status IN (206, 304), 200, status)';

export const statusFlips: Report = {
  id: 'status-flips',
  title: 'Inconsistent answers',
  group: 'Errors',
  purpose:
    'URLs that gave bots different answers at different times. 200, 206 and 304 count as the same.',
  advice:
    'Unless you moved or removed the page, look for an overloaded server, a firewall or a cache.',
  whenEmpty: 'Every URL gave bots the same answer each time.',
  needs: ['agents', 'urls', 'statuses'],
  opensWith: [SEARCH_CRAWL, NO_NOISE],
  sql(requests) {
    const key = requests.key('url');
    const url = key.sql;
    const byUrl = sql`
      SELECT
        ${url}, sum(hits)::BIGINT AS requests, sum(hits)::BIGINT - max(hits) AS unusual,
        list({'answer': answer, 'hits': hits}) AS answers, max(last_answer) AS last_answer
      FROM (
        SELECT ${url}, ${ANSWER} AS answer, count(*) AS hits, ${LAST_ANSWER.sql} AS last_answer
        FROM (
          ${requests.rows({ ...scopeOf(ANSWERED_READS), select: [key, on(['status', 'time'], 'status, time')] })}
        )
        GROUP BY ALL
      )
      GROUP BY ALL
      HAVING count(*) > 1`;
    return sql`
      SELECT
        host, url, requests,
        array_to_string([seen.answer || ' × ' || seen.hits FOR seen IN list_sort(answers)], ', ') AS statuses,
        unusual / requests AS unusual_share,
        ${statusOf('last_answer')} AS last_status
      FROM (
        ${requests.named(byUrl, ['url'])}
      )
      WHERE url IS NOT NULL`;
  },
  columns: [
    ...URL_COLUMNS,
    requestCount('requests', 'Bot requests'),
    { name: 'statuses', label: 'Answers', type: 'text' },
    {
      ...share('Unusual', 'unusual_share'),
      hint: "Requests that did not get the URL's commonest answer",
    },
    LAST_STATUS,
  ],
  keys: URL_KEYS,
  sort: largestFirst('requests'),
  chart: { kind: 'bars', label: 'url', values: ['requests'] },
  comparable: true,
  requestsBehind: (row, context) => [...ANSWERED_READS, ...urlTerms(row, context)],
};
