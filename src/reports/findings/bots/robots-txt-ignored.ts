import { count, distinct } from '../../../store/read/requests/requests.ts';
import { is } from '../../filter/filter.ts';
import { blockingOf } from '../../fixes/blocking.ts';
import { countOf, NO_NOISE, NOT_SPOOFED, scopeOf, VERIFIED } from '../../parts/scopes.ts';
import { counted, figure, prose } from '../../parts/words.ts';
import { DISALLOWED } from '../../seo/robots-violations.ts';
import type { Finding, Rule } from '../rule.ts';

const FEWEST_REQUESTS = 10;
const VIOLATIONS = [...DISALLOWED, ...NOT_SPOOFED, ...NO_NOISE];
const CHECK_DATE = 'If the rules are newer than these requests, nothing needs doing.';

interface Violator {
  bot: string;
  requests: number;
  urls: number;
  verified: number;
}

export const robotsTxtIgnored: Rule = {
  id: 'robots-txt-ignored',
  looksFor: 'Crawlers that ignore robots.txt',
  needs: ['agents', 'urls', 'robots'],
  async find(evidence) {
    // Until the file's host is chosen, another site's requests could pass for violations.
    if (evidence.context.settings.robots?.isHostOpen) return [];
    const violators = await evidence.rows<Violator>(
      (requests) => `
        FROM (${requests.group({
          ...scopeOf(VIOLATIONS),
          by: ['bot'],
          measures: { requests: count(), urls: distinct('url'), verified: countOf(VERIFIED) },
        })})
        JOIN bot_promises USING (bot)
        WHERE promises_to_obey AND requests >= ${FEWEST_REQUESTS} ORDER BY requests DESC, bot LIMIT 3`,
    );
    const found: Finding[] = [];
    for (const { bot, requests, urls, verified } of violators) {
      const who = verified === requests ? bot : `A client calling itself ${bot}`;
      const { fix } = await blockingOf(evidence.inquiry, { bot });
      // It has shown that robots.txt does not stop it, and it was allowed the rest of the site.
      const { robots: _robots, ...rules } = fix ?? {};
      found.push({
        severity: 'medium',
        title: `${who} asked for disallowed URLs`,
        summary: prose`${who} made ${figure(requests)} requests for ${counted(urls, 'URL')} that robots.txt
          disallows to it.`,
        why: 'Either your rules are not being obeyed, or they are not the rules that it was served.',
        advice: fix
          ? `${CHECK_DATE} If not, the fix refuses it on the whole site.`
          : `${CHECK_DATE} If not, check that robots.txt answers 200 to it, and that these requests are really its own.`,
        doubt: 'The robots.txt that it read at the time may have differed.',
        requests,
        report: 'robots-violations',
        filter: [...VIOLATIONS, is('bot', bot)],
        fix: rules,
      });
    }
    return found;
  },
};
