import { count, measureOf, type Requests } from '../../store/read/requests/requests.ts';
import { sql } from '../../store/sql/text.ts';
import { conditionsOf } from '../filter/conditions.ts';
import { is } from '../filter/filter.ts';
import { botNames } from '../parts/bot-names.ts';
import { BOT, CATEGORY, LAST_SEEN, largestFirst, requestCount, share } from '../parts/columns.ts';
import { LAST_TIME } from '../parts/measures.ts';
import { countOf, countsOf, REFUSALS, scopeOf, VERIFIED } from '../parts/scopes.ts';
import type { Report } from '../report.ts';

const REFUSAL_COLUMNS = [
  requestCount('unauthorized', '401 Unauthorized', [is('status', 401)]),
  requestCount('forbidden', '403 Forbidden', [is('status', 403)]),
  requestCount('throttled', '429 Too many', [is('status', 429)]),
];

/** A row per verified bot that was refused. `requests` counts the refusals. */
function refusedBots(requests: Requests): string {
  const totals = requests.group({
    ...scopeOf(VERIFIED),
    by: ['bot'],
    measures: {
      requests: countOf(REFUSALS),
      ...countsOf(REFUSAL_COLUMNS),
      total: count(),
      last_seen: measureOf(LAST_TIME, ...conditionsOf(REFUSALS)),
    },
  });
  return sql`
    SELECT
      bot, category, requests, requests / total AS share,
      unauthorized, forbidden, throttled, last_seen
    FROM (
      ${totals}
    )
    JOIN (
      ${botNames(requests)}
    ) USING (bot)
    WHERE requests > 0`;
}

export const blockedBots: Report = {
  id: 'blocked-bots',
  title: 'Real bots blocked',
  group: 'Bots',
  purpose: 'Verified bots that were refused with a 401, 403 or 429.',
  advice:
    'Unless you meant to block them, exempt their addresses in your firewall or rate limiter.',
  whenEmpty:
    'No verified bot was refused. Bots count here only once "Real or fake" has verified them.',
  needs: ['agents', 'addresses', 'statuses'],
  sql: refusedBots,
  columns: [
    BOT,
    CATEGORY,
    requestCount('requests', 'Refused'),
    share('Share of its requests'),
    ...REFUSAL_COLUMNS,
    { ...LAST_SEEN, label: 'Last refused' },
  ],
  keys: ['bot'],
  sort: largestFirst('requests'),
  chart: { kind: 'bars', label: 'bot', values: ['unauthorized', 'forbidden', 'throttled'] },
  comparable: true,
  requestsBehind: (row) => [...VERIFIED, ...REFUSALS, is('bot', row.bot)],
};
