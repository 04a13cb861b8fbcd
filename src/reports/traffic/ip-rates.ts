import { sql } from '../../store/sql/text.ts';
import { is } from '../filter/filter.ts';
import { IP, largestFirst, REQUESTS } from '../parts/columns.ts';
import type { Report } from '../report.ts';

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
    SELECT ip, requests, peak_rps, peak_rpm, requests / seconds AS sustained_rps, user_agent
    FROM (
      ${requests.rates()}
    )`,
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
