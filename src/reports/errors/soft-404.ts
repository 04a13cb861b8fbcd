import { on } from '../../store/read/requests/expression.ts';
import { count, measureOf } from '../../store/read/requests/requests.ts';
import { type Filter, is } from '../filter/filter.ts';
import {
  BOT_REQUESTS,
  LAST_SEEN,
  largestFirst,
  REQUESTS,
  URL_COLUMNS,
  URL_KEYS,
} from '../parts/columns.ts';
import { BOT_COUNT, SEEN } from '../parts/measures.ts';
import { NO_NOISE, scopeOf, urlTerms } from '../parts/scopes.ts';
import type { Report, ReportContext } from '../report.ts';

function tinyPages({ settings, facts }: ReportContext): Filter {
  const logsMethods = facts.dictionarySizes.method > 0;
  return [
    ...(logsMethods ? [is('method', 'GET')] : []),
    is('status', 200),
    is('resource', 'html'),
    is('bytes-under', settings.softNotFoundBytes),
  ];
}

export const soft404: Report = {
  id: 'soft-404',
  title: 'Suspected soft 404s',
  group: 'Errors',
  purpose:
    'Pages that answered 200 with almost nothing in them, and may be error pages in disguise.',
  advice: 'Open each one: if it is empty or says "not found", make it answer 404 or 410.',
  whenEmpty: 'No page answered 200 with a suspiciously small response.',
  needs: ['urls', 'statuses', 'bytes'],
  opensWith: [NO_NOISE],
  sql: (requests, context) =>
    requests.group({
      ...scopeOf(tinyPages(context)),
      by: ['url'],
      measures: {
        requests: count(),
        bot_requests: BOT_COUNT,
        size: measureOf(on('bytes', 'round(avg(bytes))::BIGINT')),
        last_seen: SEEN.last_seen,
      },
    }),
  columns: [
    ...URL_COLUMNS,
    REQUESTS,
    BOT_REQUESTS,
    { name: 'size', label: 'Average size', type: 'bytes' },
    LAST_SEEN,
  ],
  keys: URL_KEYS,
  sort: largestFirst('requests'),
  chart: { kind: 'bars', label: 'url', values: ['requests'] },
  comparable: true,
  requestsBehind: (row, context) => [...tinyPages(context), ...urlTerms(row, context)],
};
