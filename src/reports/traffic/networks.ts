import { on } from '../../store/read/requests/expression.ts';
import { count, distinct, totalBytes } from '../../store/read/requests/requests.ts';
import { sql } from '../../store/sql/text.ts';
import { is } from '../filter/filter.ts';
import {
  BYTES,
  IP_COUNT,
  largestFirst,
  NETWORK,
  REQUESTS,
  requestCount,
} from '../parts/columns.ts';
import { commonest } from '../parts/measures.ts';
import { BOTS, countsOf, NOISY_BROWSERS, NOT_SPOOFED, PEOPLE, SPOOFED } from '../parts/scopes.ts';
import type { Column, Report } from '../report.ts';

/** Between them, these hold every request whose user agent was logged, once. */
const SENDERS: Column[] = [
  {
    ...requestCount('people', 'People', PEOPLE),
    hint: 'Requests from what calls itself a browser, and is not noise',
  },
  {
    ...requestCount('bots', 'Bots', [...BOTS, ...NOT_SPOOFED]),
    hint: 'Requests from bots that say so, and are not proven fake',
  },
  requestCount('fakes', 'Fake bots', SPOOFED),
  {
    ...requestCount('noise', 'Noise', NOISY_BROWSERS),
    hint: 'Scanners and the like that call themselves browsers',
  },
];

export const networks: Report = {
  id: 'networks',
  title: 'Networks',
  group: 'Traffic',
  purpose: 'The companies whose networks the requests came from, and who was asking from each.',
  advice:
    'People come from home and mobile providers. Many “people” from a hosting company are a scraper or a VPN.',
  whenEmpty: 'The network table lists none of these addresses.',
  needs: ['addresses', 'networks'],
  sql(requests) {
    const parts = requests.group({
      where: on('network', 'network IS NOT NULL'),
      by: ['network', 'asn', 'country'],
      measures: {
        requests: count(),
        ips: distinct('ip'),
        bytes: totalBytes(),
        ...countsOf(SENDERS),
      },
    });
    const sums = SENDERS.map(({ name }) => `sum(${name})::BIGINT AS ${name}`);
    return sql`
      SELECT
        network,
        ${commonest('asn')} AS asn,
        ${commonest('country')} AS country,
        sum(requests)::BIGINT AS requests,
        sum(ips)::BIGINT AS ips,
        sum(bytes) AS bytes,
        ${sums.join(', ')}
      FROM (
        ${parts}
      )
      GROUP BY network`;
  },
  columns: [
    NETWORK,
    { name: 'asn', label: 'AS number', type: 'number', hidden: true },
    {
      name: 'country',
      label: 'Country',
      type: 'text',
      hint: 'Where the network is registered, which need not be where the client is',
    },
    REQUESTS,
    IP_COUNT,
    BYTES,
    ...SENDERS.map((column): Column => ({ ...column, needs: 'agents' })),
  ],
  keys: ['network'],
  sort: largestFirst('requests'),
  chart: { kind: 'bars', label: 'network', values: ['requests'] },
  comparable: true,
  requestsBehind: (row) => [is('network', row.network)],
};
