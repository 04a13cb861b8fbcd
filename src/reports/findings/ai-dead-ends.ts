import { sql } from '../../store/sql/text.ts';
import { AI_VISITORS, DEAD_ENDS } from '../ai/ai-dead-links.ts';
import { referrals } from '../ai/referrals.ts';
import { commonest } from '../parts/measures.ts';
import { counted, figure, sentence, shortened } from '../parts/sentence.ts';
import { link, MEDIUM, type Rule } from './rule.ts';

const FEWEST_VISITS = 5;

export const aiDeadEnds: Rule = {
  id: 'ai-dead-ends',
  needs: ['agents', 'urls', 'statuses', 'people'],
  cases: (requests) => sql`
    SELECT sum(requests) AS requests, count(*) AS urls, ${commonest('url')} AS example
    FROM (
      SELECT host, url, sum(requests) AS requests
      FROM (
        ${referrals(requests, DEAD_ENDS)}
      )
      GROUP BY ALL
    )
    HAVING sum(requests) >= ${FEWEST_VISITS}`,
  severity: MEDIUM,
  title: sentence`AI assistants send people to missing pages`,
  summary: sentence`${figure('requests')} visits from AI assistants ended on ${counted('urls', 'missing page')},
    most often ${shortened('example')}.`,
  advice: sentence`Redirect each to the closest real page, or write the page that people expected.`,
  report: 'ai-dead-links',
  filter: [link([...AI_VISITORS, ...DEAD_ENDS])],
};
