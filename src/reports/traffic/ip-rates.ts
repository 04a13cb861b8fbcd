import { count, type Requests } from '../../store/sql/requests.ts';
import { sql } from '../../store/sql/text.ts';
import { is } from '../filter/filter.ts';
import { IP, largestFirst, REQUESTS } from '../parts/columns.ts';
import { commonest } from '../parts/measures.ts';
import type { Report } from '../report.ts';

function rates(requests: Requests): string {
  const ip = requests.key('ip');
  return sql`
    WITH per_second AS (
      SELECT ${ip}, at_second, count(*) AS hits
      FROM (
        ${requests.rows({ select: `${ip}, ${requests.second} AS at_second` })}
      )
      GROUP BY ALL
    ),
    per_minute AS (
      SELECT
        ${ip}, sum(hits)::BIGINT AS minute_hits, max(hits) AS peak,
        min(at_second) AS first_second, max(at_second) AS last_second
      FROM per_second
      GROUP BY ${ip}, at_second // 60
    )
    SELECT
      ${ip},
      sum(minute_hits)::BIGINT AS requests,
      max(peak) AS peak_rps,
      max(minute_hits) AS peak_rpm,
      sum(minute_hits) / (max(last_second) - min(first_second) + 1) AS sustained_rps
    FROM per_minute
    GROUP BY ALL`;
}

export const ipRates: Report = {
  id: 'ip-rates',
  title: 'Request rates',
  group: 'Traffic',
  purpose: 'How fast each address sent requests, at its peak and over its whole stay.',
  advice:
    'Rate-limit an address that stays fast for minutes, once you know that it is no search engine.',
  whenEmpty: 'No request has a client address.',
  needs: ['addresses'],
  sql: (requests) => sql`
    SELECT ip, requests, peak_rps, peak_rpm, sustained_rps, user_agent
    FROM (
      ${requests.named(rates(requests), ['ip'])}
    )
    JOIN (
      SELECT ip, ${commonest('user_agent')} AS user_agent
      FROM (
        ${requests.group({ by: ['ip', 'user_agent'], measures: { requests: count() } })}
      )
      GROUP BY ip
    ) USING (ip)`,
  slicedBy: 'ip',
  columns: [
    IP,
    REQUESTS,
    { name: 'peak_rps', label: 'Peak per second', type: 'count' },
    { name: 'peak_rpm', label: 'Peak per minute', type: 'count' },
    {
      name: 'sustained_rps',
      label: 'Sustained per second',
      type: 'number',
      hint: 'The average from its first request to its last',
    },
    { name: 'user_agent', label: 'Main user agent', type: 'agent' },
  ],
  keys: ['ip'],
  sort: largestFirst('requests'),
  chart: { kind: 'bars', label: 'ip', values: ['requests'] },
  comparable: true,
  requestsBehind: (row) => [is('ip', row.ip)],
};
