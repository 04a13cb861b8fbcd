import { literals } from '../../../store/sql/text.ts';
import { AI_VISITORS, DEAD_ENDS } from '../../ai/ai-dead-links.ts';
import { referrals } from '../../ai/referrals.ts';
import { MISSING } from '../../parts/scopes.ts';
import { counted, figure, prose } from '../../parts/words.ts';
import type { Rule } from '../rule.ts';

const FEWEST_VISITS = 5;

export const aiDeadEnds: Rule = {
  id: 'ai-dead-ends',
  looksFor: 'Missing pages that AI assistants send people to',
  needs: ['agents', 'urls', 'statuses', 'people'],
  async find(evidence) {
    const [dead] = await evidence.rows<{ requests: number; pages: number; urls: string[] }>(
      (requests) => `
        SELECT sum(hits)::BIGINT AS requests, count(*) AS pages, arg_min(url, (-hits, url), 100) AS urls
        FROM (SELECT host, url, sum(requests) AS hits FROM (${referrals(requests, MISSING)}) GROUP BY ALL)
        HAVING sum(hits) >= ${FEWEST_VISITS}`,
    );
    if (!dead) return [];
    const paths = dead.urls.map((url) => url.replace(/\?.*/s, ''));
    const cause = `status IN (404, 410) AND split_part(url, '?', 1) IN (${literals(paths)})`;
    if ((await evidence.tally('failures', cause)).isExplained) return [];
    return [
      {
        severity: 'medium',
        title: 'AI assistants send people to missing pages',
        summary: prose`${figure(dead.requests)} visits from AI assistants ended on ${counted(dead.pages, 'missing page')},
          most often ${evidence.quote(dead.urls[0] ?? '')}.`,
        why: 'Assistants cite old URLs, and make up others. These people wanted your site and got an error.',
        advice: 'Redirect each to the closest real page, or write the page that people expected.',
        requests: dead.requests,
        report: 'ai-dead-links',
        filter: [...AI_VISITORS, ...DEAD_ENDS],
        examples: dead.urls.slice(0, 3),
        explains: cause,
      },
    ];
  },
};
