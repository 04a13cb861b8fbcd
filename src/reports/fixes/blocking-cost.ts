import { catalogueEntryNamed } from '../../../bots/catalogue/index.ts';
import type { BotCategory } from '../../../bots/categories.ts';
import { robotsPolicyOf } from '../../../bots/robots-policy.ts';
import { sumOf } from '../../platform/collections.ts';
import { referrals } from '../ai/referrals.ts';
import { missingNeed } from '../needs.ts';
import { counted, listed } from '../parts/words.ts';
import type { Inquiry } from '../report.ts';
import type { Bystanders } from './rehearsal.ts';

// What blocking some bots would cost, in words. Their names are their own, and not the user's.

interface Cost {
  cost: string;
  atStake: Bystanders[];
}

const MOST_NAMED = 3;
const OTHER_COSTS: Partial<Record<BotCategory, string>> = {
  social: 'Links to your site would lose their previews there.',
  ads: 'Ads that lead to your site, or show on it, could be refused.',
  monitor: 'If this monitor is yours, it would report the site as down.',
  feed: 'Its users would stop getting your feed.',
  seo: 'It brings no visits. If you use this tool yourself, its reports on your site would suffer.',
  library: 'Anyone can run this software, and so may your own scripts and partners.',
};
const UNKNOWN_COST = 'The log cannot show whether anything of yours depends on it.';

export function obedienceOf(names: readonly string[]): string {
  const ignoring = names.filter((name) => !robotsPolicyOf(name).promisesToObey);
  if (ignoring.length === 0 && names.length > 0) {
    const who = names.length === 1 ? 'It is a crawler, and is' : 'These are crawlers, and are';
    return `${who} expected to obey robots.txt. A server rule does not depend on that.`;
  }
  const some =
    ignoring.length > MOST_NAMED ? [...ignoring.slice(0, MOST_NAMED), 'others'] : ignoring;
  const who = names.length > 1 ? listed(some) : 'It';
  const makes = names.length > 1 && some.length > 1 ? 'make' : 'makes';
  return `${who} ${makes} no promise to obey robots.txt, so only a server rule is sure to work.`;
}

/** `given` is the category that the log has them in, which counts where the catalogue has none. */
export async function costOf(
  inquiry: Inquiry,
  names: readonly string[],
  given: BotCategory,
): Promise<Cost> {
  const entries = names.flatMap((name) => catalogueEntryNamed(name) ?? []);
  const category = entries[0]?.category ?? given;
  const inWords = (cost: string): Cost => ({ cost, atStake: [] });
  if (!category.startsWith('ai-')) return inWords(OTHER_COSTS[category] ?? UNKNOWN_COST);
  if (
    entries.length === 0 ||
    missingNeed({ needs: ['urls', 'people', 'referers'] }, inquiry.context)
  ) {
    return inWords('This log cannot show the visits that its AI assistant sends.');
  }

  const sent = await inquiry.rows(
    (requests) =>
      `SELECT ai_operator, sum(requests)::BIGINT AS visits FROM (${referrals(requests)}) GROUP BY ALL`,
    [],
  );
  const theirs = sent.filter((row) => entries.some(({ operator }) => operator === row.ai_operator));
  const visits = sumOf(theirs, (row) => Number(row.visits));
  if (entries.some((entry) => entry.category !== 'ai-training')) {
    return {
      cost: `The assistants behind it sent ${counted(visits, 'visit')} in this log. Blocking would put such visits at risk.`,
      atStake: visits > 0 ? [{ kind: 'visits', count: visits, examples: [] }] : [],
    };
  }
  const gemini = names.includes('Google-Extended')
    ? ' Google-Extended also keeps you out of Gemini’s answers.'
    : '';
  return inWords(
    `Training crawlers send no visits. The same operators’ assistants sent ${counted(visits, 'visit')}, and use other bots.${gemini}`,
  );
}
