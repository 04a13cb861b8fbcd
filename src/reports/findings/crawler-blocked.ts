import { sql } from '../../store/sql/text.ts';
import { refusedBots } from '../bots/blocked-bots.ts';
import { REFUSALS, VERIFIED } from '../parts/scopes.ts';
import { figure, percent, sentence } from '../parts/sentence.ts';
import { HIGH, LOW, link, linkTo, MEDIUM, type Rule } from './rule.ts';

const FEWEST_REQUESTS = 10;
const SHARE_OF_ITS_REQUESTS = 0.05;

export const crawlerBlocked: Rule = {
  id: 'crawler-blocked',
  needs: ['agents', 'addresses', 'statuses'],
  skewedBy: ['status'],
  cases: (requests) => sql`
    SELECT *, round(requests / share)::BIGINT AS total
    FROM (
      ${refusedBots(requests)}
    )
    WHERE requests >= ${FEWEST_REQUESTS} AND share >= ${SHARE_OF_ITS_REQUESTS}`,
  // Sites often mean to block training crawlers and SEO tools.
  severity: `CASE WHEN category = 'search' THEN ${HIGH} WHEN category IN ('ai-training', 'seo') THEN ${LOW} ELSE ${MEDIUM} END`,
  title: sentence`The real ${'bot'} is being refused`,
  summary: sentence`${figure('requests')} verified requests from ${'bot'} got a 401, 403 or 429:
    ${percent('requests', 'total')} of all that it made.`,
  advice: sentence`Unless you meant to block it, exempt its addresses in your firewall or rate limiter.`,
  report: 'blocked-bots',
  filter: [link([...VERIFIED, ...REFUSALS]), linkTo('bot', 'bot')],
};
