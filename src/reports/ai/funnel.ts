import type { Row } from '../../store/engine/rows.ts';
import type { Requests } from '../../store/read/requests/requests.ts';
import { sql } from '../../store/sql/text.ts';
import { type Filter, is, isNot } from '../filter/filter.ts';
import { requestCount } from '../parts/columns.ts';
import { ratio } from '../parts/measures.ts';
import { AI_BOTS, countsOf, NOT_SPOOFED, PEOPLE, scopeOf } from '../parts/scopes.ts';
import type { Column, ReportContext } from '../report.ts';
import { READABLE, referrals, untagged } from './referrals.ts';

/** A redirect is not counted, as the request that follows it would be the same visit again. */
const NOT_REDIRECTED = [isNot('status', '301,302,303,307,308')];
const VISITS = [...PEOPLE, ...NOT_REDIRECTED];

const FETCH_COLUMNS = [
  requestCount('training', 'Training crawls', [is('category', 'ai-training')]),
  requestCount('search', 'Search crawls', [is('category', 'ai-search')]),
  requestCount('user_fetches', 'Fetches for a user', [is('category', 'ai-assistant')]),
];

export const AI_OPERATOR: Column = { name: 'ai_operator', label: 'Operator', type: 'text' };

export const FUNNEL_COLUMNS: Column[] = [
  requestCount('crawls', 'Pages fetched', AI_BOTS),
  ...FETCH_COLUMNS,
  {
    ...requestCount('visits', 'Visits referred', VISITS),
    hint: 'People who came with its assistant as referer or utm_source. Many come with neither',
  },
  {
    name: 'crawls_per_visit',
    label: 'Crawls per visit',
    type: 'number',
    hint: 'Pages that its bots fetched, for each visit that it referred',
  },
];

/** What AI operators took and what they sent, in pages and documents, for each value of `keys`. */
export function funnel(requests: Requests, context: ReportContext, keys: string): string {
  const fetches = requests.group({
    ...scopeOf([...AI_BOTS, ...NOT_SPOOFED, ...READABLE]),
    by: ['url', 'bot', 'bot_operator'],
    measures: countsOf(FETCH_COLUMNS),
  });
  const total = (column: string): string => `coalesce(sum(${column}), 0)::BIGINT`;
  // Without referers or people in the log, no visit seen is not the same as none made.
  const canSeeVisits = context.facts.has.referers && !context.settings.botsOnly;
  const crawls = 'training + search + user_fetches';
  return sql`
    SELECT
      ${keys}, ${crawls} AS crawls, training, search, user_fetches, visits,
      ${ratio(`(${crawls})`, 'visits')} AS crawls_per_visit
    FROM (
      SELECT
        ${keys},
        ${FETCH_COLUMNS.map(({ name }) => `${total(name)} AS ${name}`).join(',\n')},
        ${canSeeVisits ? total('requests') : 'sum(requests)::BIGINT'} AS visits
      FROM (
        SELECT *, coalesce(bot_operator, bot) AS ai_operator
        FROM (
          ${untagged(fetches)}
        )
        UNION ALL BY NAME
        ${referrals(requests, NOT_REDIRECTED)}
      )
      GROUP BY ALL
    )`;
}

export function funnelTerms(row: Row): Filter {
  return [is('ai', row.ai_operator), ...NOT_SPOOFED, ...READABLE];
}
