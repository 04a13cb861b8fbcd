import { largestFirst } from '../parts/columns.ts';
import type { Report } from '../report.ts';
import { AI_OPERATOR, FUNNEL_COLUMNS, funnel, funnelTerms } from './funnel.ts';

export const aiOperators: Report = {
  id: 'ai-operators',
  title: 'AI give and take',
  group: 'AI',
  purpose: 'For each AI company, the pages that its bots fetched and the visitors that it sent.',
  advice: 'Weigh what each takes against what it sends before you allow or block it.',
  whenEmpty: 'No AI bot fetched a page, and no visitor came from an AI assistant.',
  needs: ['agents', 'urls'],
  sql: (requests, context) => funnel(requests, context, 'ai_operator'),
  columns: [AI_OPERATOR, ...FUNNEL_COLUMNS],
  keys: ['ai_operator'],
  sort: largestFirst('crawls', 'visits'),
  chart: {
    kind: 'bars',
    label: 'ai_operator',
    values: ['training', 'search', 'user_fetches', 'visits'],
  },
  comparable: true,
  requestsBehind: funnelTerms,
};
