import { count, distinct, totalBytes } from '../../store/read/requests/requests.ts';
import { sql } from '../../store/sql/text.ts';
import { is } from '../filter/filter.ts';
import { botNames } from '../parts/bot-names.ts';
import {
  BOT,
  BYTES,
  LAST_SEEN,
  largestFirst,
  OPERATOR,
  REQUESTS,
  URL_COUNT,
} from '../parts/columns.ts';
import { measureIfLogged, SEEN } from '../parts/measures.ts';
import { AI_BOTS, scopeOf } from '../parts/scopes.ts';
import type { Report } from '../report.ts';

export const aiBots: Report = {
  id: 'ai-bots',
  title: 'AI bots',
  group: 'Bots',
  purpose:
    'The bots that fetch your site to train AI models, to build AI search, or for a user who asked.',
  advice:
    'Decide for each purpose: you can refuse training in robots.txt and still appear in AI search.',
  whenEmpty: 'No AI bot made a request.',
  needs: ['agents'],
  sql(requests, context) {
    const totals = requests.group({
      ...scopeOf(AI_BOTS),
      by: ['bot'],
      measures: {
        requests: count(),
        urls: measureIfLogged(context, 'urls', distinct('url')),
        bytes: totalBytes(),
        last_seen: SEEN.last_seen,
      },
    });
    return sql`
      SELECT bot, operator, category AS purpose, requests, urls, bytes, last_seen
      FROM (
        ${totals}
      )
      JOIN (
        ${botNames(requests, scopeOf(AI_BOTS))}
      ) USING (bot)`;
  },
  columns: [
    BOT,
    OPERATOR,
    { name: 'purpose', label: 'Purpose', type: 'category' },
    REQUESTS,
    URL_COUNT,
    BYTES,
    LAST_SEEN,
  ],
  keys: ['bot'],
  sort: largestFirst('requests'),
  chart: { kind: 'bars', label: 'bot', values: ['requests'], colorBy: 'purpose' },
  comparable: true,
  requestsBehind: (row) => [...AI_BOTS, is('bot', row.bot)],
};
