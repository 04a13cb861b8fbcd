import { count, type Requests, totalBytes } from '../../store/read/requests/requests.ts';
import { sql } from '../../store/sql/text.ts';
import { is } from '../filter/filter.ts';
import { BYTES, IP_COUNT, LAST_SEEN, largestFirst, NETWORK, REQUESTS } from '../parts/columns.ts';
import { commonest, ifLogged, SEEN } from '../parts/measures.ts';
import { scopeOf } from '../parts/scopes.ts';
import type { Report } from '../report.ts';

const UNKNOWN = [is('category', 'unknown')];
const TOP_ADDRESSES = 5;

/** A `token` is a rule's pattern. This is how it reads without the anchors. */
export const CLUSTER_NAME = "if(token = '^-$', '(no user agent)', trim(token, '^$'))";

/** Unknown bots' `requests`, `bytes` and `last_seen`, by `token`, `user_agent`, `ip` and `network`. */
function unknownClients(requests: Requests): string {
  const clients = requests.group({
    ...scopeOf(UNKNOWN),
    by: ['user_agent', 'ip', 'network'],
    measures: { requests: count(), bytes: totalBytes(), last_seen: SEEN.last_seen },
  });
  return sql`
    SELECT token, clients.*
    FROM (
      ${clients}
    ) AS clients
    JOIN agent_tokens ON agent_tokens.user_agent IS NOT DISTINCT FROM clients.user_agent`;
}

export const unknownBots: Report = {
  id: 'unknown-bots',
  title: 'Unknown bots',
  group: 'Bots',
  purpose: 'Bots that no list names, grouped by the product name in their user agent.',
  advice: 'Look up the addresses of the large ones, then name each with a rule or block it.',
  whenEmpty: 'Every bot in this log is known.',
  needs: ['agents'],
  sql: (requests, context) => sql`
    WITH clients AS (
      ${unknownClients(requests)}
    ),
    by_agent AS (
      SELECT token, count(*) AS agents, ${commonest('user_agent')} AS user_agent
      FROM (SELECT token, user_agent, sum(requests) AS requests FROM clients GROUP BY ALL)
      GROUP BY token
    ),
    by_network AS (
      SELECT token, ${commonest('network')} AS network
      FROM (SELECT token, network, sum(requests) AS requests FROM clients GROUP BY ALL)
      GROUP BY token
    ),
    by_address AS (
      SELECT
        token,
        sum(requests)::BIGINT AS requests,
        sum(bytes) AS bytes,
        ${ifLogged(context, 'addresses', 'count(ip)')} AS ips,
        array_to_string(list(ip ORDER BY requests DESC, ip)[:${TOP_ADDRESSES}], ', ') AS top_ips,
        max(last_seen) AS last_seen
      FROM (
        SELECT token, ip, sum(requests) AS requests, sum(bytes) AS bytes, max(last_seen) AS last_seen
        FROM clients
        GROUP BY ALL
      )
      GROUP BY token
    )
    SELECT
      ${CLUSTER_NAME} AS cluster,
      token, requests, bytes, agents, ips, nullif(top_ips, '') AS top_ips, network, user_agent,
      last_seen
    FROM by_address
    JOIN by_agent USING (token)
    JOIN by_network USING (token)`,
  columns: [
    { name: 'cluster', label: 'Calls itself', type: 'text' },
    { name: 'token', label: 'Pattern for a rule', type: 'text', hidden: true },
    REQUESTS,
    BYTES,
    { name: 'agents', label: 'Variants', type: 'count', hint: 'Different user agents' },
    IP_COUNT,
    { name: 'top_ips', label: 'Busiest addresses', type: 'text' },
    { ...NETWORK, label: 'Main network', needs: 'networks' },
    { name: 'user_agent', label: 'Main user agent', type: 'agent' },
    LAST_SEEN,
  ],
  keys: ['token'],
  sort: largestFirst('requests'),
  chart: { kind: 'bars', label: 'cluster', values: ['requests'] },
  comparable: true,
  requestsBehind: (row) => [is('agent-token', row.token)],
};
