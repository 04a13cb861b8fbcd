import { sql } from '../../store/sql/text.ts';
import { CLUSTER_NAME, unknownClients } from '../bots/unknown-bots.ts';
import { totalOf } from '../parts/scopes.ts';
import { figure, percent, sentence } from '../parts/sentence.ts';
import { LOW, linkTo, MEDIUM, type Rule } from './rule.ts';

const FEWEST_REQUESTS = 100;
const SHARE_OF_TRAFFIC = 0.01;

export const largeUnknownBot: Rule = {
  id: 'large-unknown-bot',
  needs: ['agents'],
  cases: (requests) => sql`
    SELECT token, ${CLUSTER_NAME} AS name, sum(requests) AS requests, total
    FROM (
      ${unknownClients(requests)}
    ), (
      ${totalOf(requests, [])}
    )
    GROUP BY token, total
    HAVING sum(requests) >= greatest(${FEWEST_REQUESTS}, ${SHARE_OF_TRAFFIC} * total)`,
  severity: `if(requests >= 0.1 * total, ${MEDIUM}, ${LOW})`,
  title: sentence`An unknown bot is busy here: ${'name'}`,
  summary: sentence`A bot that no list names, ${'name'}, made ${figure('requests')} requests:
    ${percent('requests', 'total')} of those shown.`,
  advice: sentence`Look up its addresses. Name it with a rule if it is yours or welcome, and block it if not.`,
  report: 'unknown-bots',
  filter: [linkTo('agent-token', 'token')],
};
