import { robotsPolicyOf } from '../../../bots/robots-policy.ts';
import { matcherFor } from '../../site/robots/matcher.ts';
import { parseRobots } from '../../site/robots/parse-robots.ts';
import type { Condition } from '../../store/read/requests/expression.ts';
import { count } from '../../store/read/requests/requests.ts';
import { referrals } from '../ai/referrals.ts';
import { REAL_CRAWL, scopeOf, VISITS } from '../parts/scopes.ts';
import { visitsByUrl } from '../parts/visits.ts';
import type { Inquiry, Select } from '../report.ts';
import type { Disallowance } from './fix.ts';
import {
  type BystanderKind,
  type Bystanders,
  MOST_EXAMPLES,
  narrowedFrom,
  type Rehearsal,
} from './rehearsal.ts';
import { disallowedUrls, rehearseOnUrls } from './rehearse.ts';

export interface PatternDisallowance {
  fix: Disallowance & { patterns: string[] };
  rehearsal: Rehearsal;
}

/** Each gives a `url` that must stay crawlable, and its `amount`. */
const WANTED = {
  visits: (requests) => `
    SELECT url, arrivals AS amount FROM (${visitsByUrl(requests, scopeOf(VISITS))})
    UNION ALL SELECT url, requests FROM (${referrals(requests)})`,
  listed: () => `
    SELECT url, 1 AS amount FROM sitemap_urls
    UNION SELECT url, 1 FROM search_console_totals WHERE clicks > 0`,
} satisfies Partial<Record<BystanderKind, Select>>;

async function wantedAmong(inquiry: Inquiry, patterns: string[]): Promise<Bystanders[]> {
  const found: Bystanders[] = [];
  for (const [kind, select] of Object.entries(WANTED)) {
    const rows = await inquiry.about(
      select,
      (wanted) => `
        SELECT '${kind}' AS kind, sum(amount)::BIGINT AS count, arg_min(url, (-amount, url), ${MOST_EXAMPLES}) AS examples
        FROM (SELECT url, sum(amount) AS amount FROM ${wanted} WHERE ${disallowedUrls(patterns).sql} GROUP BY url)
        HAVING count(*) > 0`,
      [],
    );
    found.push(...(rows as unknown as Bystanders[]));
  }
  return found;
}

/**
 * Disallows the first of these lists of patterns that has no bystanders and ends half of the search
 * crawl that passes the tests in `meant`. Give the widest first.
 */
export async function disallowPatterns(
  inquiry: Inquiry,
  choices: readonly string[][],
  meant: Condition[],
): Promise<PatternDisallowance | null> {
  const [all] = await inquiry.rows(
    (requests) =>
      requests.group({ ...scopeOf(REAL_CRAWL), by: [], measures: { total: count(...meant) } }),
    [],
  );
  let widest: Rehearsal | undefined;
  for (const patterns of choices.filter(({ length }) => length > 0)) {
    const crawl = await rehearseOnUrls(
      inquiry,
      scopeOf(REAL_CRAWL, disallowedUrls(patterns)),
      meant,
    );
    const bystanders = [...crawl.bystanders, ...(await wantedAmong(inquiry, patterns))];
    const rehearsal = { ...crawl, bystanders };
    widest ??= rehearsal;
    if (bystanders.length > 0 || rehearsal.stopped < Number(all?.total) / 2) continue;
    const fix = { action: 'disallow', bots: null, patterns } as const;
    return { fix, rehearsal: narrowedFrom(widest, rehearsal) };
  }
  return null;
}

/** Whether a robots.txt keeps Googlebot from each of these URLs. */
export function keepsGooglebotFrom(robots: string, urls: readonly string[]): boolean {
  const verdictOn = matcherFor(parseRobots(robots), robotsPolicyOf('Googlebot'));
  return urls.every((url) => !verdictOn(url).allowed);
}
