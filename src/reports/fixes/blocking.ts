import { CATALOGUE, catalogueEntryNamed } from '../../../bots/catalogue/index.ts';
import type { BotCategory } from '../../../bots/categories.ts';
import { CDN_AGENTS } from '../../../bots/cdns.ts';
import { UNKNOWN_BOT } from '../../../bots/identity.ts';
import { robotsPolicyOf } from '../../../bots/robots-policy.ts';
import { sumOf } from '../../platform/collections.ts';
import { count } from '../../store/read/requests/requests.ts';
import { literals } from '../../store/sql/text.ts';
import { referrals } from '../ai/referrals.ts';
import { missingNeed } from '../needs.ts';
import { counted, listed } from '../parts/words.ts';
import type { Inquiry } from '../report.ts';
import type { FixTexts } from './places.ts';
import { disallowBots } from './robots-lines.ts';
import { blockAgents } from './server-rules.ts';

/** One bot, or all those of a purpose. */
export type Blockable = { bot: string } | { category: BotCategory };

/** How to keep some bots out, and what comes of it. With no `fix`, `cost` says why there is none. */
export interface Blocking {
  fix: FixTexts | null;
  obedience: string;
  cost: string;
}

interface Client {
  agent: string;
  bot: string | null;
  category: BotCategory | null;
  isOwn: boolean;
}

const SHORTEST_TOKEN = 4;
const OTHER_COSTS: Partial<Record<BotCategory, string>> = {
  social: 'Links to your site would lose their previews there.',
  ads: 'Ads that lead to your site, or show on it, could be refused.',
  monitor: 'If this monitor is yours, it would report the site as down.',
  feed: 'Its users would stop getting your feed.',
  seo: 'It brings no visits. If you use this tool yourself, its reports on your site would suffer.',
  library: 'Anyone can run this software, and so may your own scripts and partners.',
};

export async function blockingOf(inquiry: Inquiry, subject: Blockable): Promise<Blocking> {
  const names =
    'bot' in subject
      ? [subject.bot]
      : CATALOGUE.filter(({ category }) => category === subject.category).map(({ name }) => name);
  const clients = await clientsNaming(inquiry, names);
  const own = clients.filter(({ bot }) => bot !== null && names.includes(bot));
  const category =
    'category' in subject
      ? subject.category
      : (own[0]?.category ?? catalogueEntryNamed(subject.bot)?.category ?? 'other');
  const refused = (cost: string): Blocking => ({ fix: null, obedience: obedienceOf(names), cost });

  if (category === 'search')
    return refused('Blocking a search engine takes your site out of its results.');
  if (own.some(({ isOwn }) => isOwn)) {
    return refused(
      'This is your own server, or the proxy in front of it. Blocking it would break the site.',
    );
  }
  // A name that the user gave a bot is nowhere in its agent, and a short one is in many.
  const isSent = (token: string): boolean => own.some(({ agent }) => holds(agent, token));
  const catchesOthers = (token: string): boolean =>
    clients.some(
      ({ agent, category: its, isOwn }) =>
        holds(agent, token) && (its === null || its === 'search' || isOwn),
    );
  const tokens = names
    .flatMap((name) => (catalogueEntryNamed(name) ? tokensOf(name) : [name].filter(isSent)))
    .filter((token) => token.length >= SHORTEST_TOKEN && !catchesOthers(token));
  if (tokens.length === 0 || names.includes(UNKNOWN_BOT)) {
    return refused('No part of its user agent tells it safely from other clients.');
  }
  const groups = names.flatMap((name) => robotsPolicyOf(name).tokens.slice(0, 1));
  const robots = category === 'library' ? {} : disallowBots(groups);
  const anyObeys = names.some((name) => robotsPolicyOf(name).promisesToObey);
  return {
    fix: anyObeys ? { ...robots, ...blockAgents(tokens) } : { ...blockAgents(tokens), ...robots },
    obedience: obedienceOf(names),
    cost: await costOf(inquiry, names, category),
  };
}

function tokensOf(name: string): string[] {
  const entries = CATALOGUE.filter((entry) => entry.name === name);
  const tokens = entries.length > 0 ? entries.flatMap((entry) => entry.tokens ?? name) : [name];
  return tokens.map((token) => token.replace(/^\^/, ''));
}

function holds(agent: string, token: string): boolean {
  return agent.toLowerCase().includes(token.toLowerCase());
}

/** The agents, in the whole log, that are these bots' or hold one of their tokens. */
async function clientsNaming(inquiry: Inquiry, names: string[]): Promise<Client[]> {
  const tokens = names.flatMap(tokensOf).map((token) => token.toLowerCase());
  const rows = await inquiry.about(
    (requests) =>
      requests.group({
        by: ['user_agent', 'bot', 'bot_category', 'noise'],
        measures: { requests: count() },
      }),
    (agents) => `
      SELECT coalesce(user_agent, '') AS agent, bot, bot_category AS category,
        coalesce(noise = 'self' OR user_agent IN (${literals(CDN_AGENTS)}), false) AS "isOwn"
      FROM ${agents}
      WHERE bot IN (${literals(names)})
        OR ${tokens.map((token) => `contains(lower(user_agent), ${literals([token])})`).join(' OR ')}`,
    [],
  );
  return rows as unknown as Client[];
}

function obedienceOf(names: string[]): string {
  const ignoring = [...new Set(names)].filter((name) => !robotsPolicyOf(name).promisesToObey);
  if (ignoring.length === 0) {
    return names.length === 1
      ? 'It is a crawler, and is expected to obey robots.txt. A server rule does not depend on that.'
      : 'These are crawlers, and are expected to obey robots.txt. A server rule does not depend on that.';
  }
  const who =
    names.length === 1 ? 'It makes' : `${listed([...ignoring.slice(0, 3), 'others'])} make`;
  return `${who} no promise to obey robots.txt, so only a server rule is sure to work.`;
}

async function costOf(inquiry: Inquiry, names: string[], category: BotCategory): Promise<string> {
  if (!category.startsWith('ai-'))
    return OTHER_COSTS[category] ?? 'The log shows no visits that depend on it.';
  if (missingNeed({ needs: ['urls', 'people', 'referers'] }, inquiry.context)) {
    return 'This log cannot show the visits that AI assistants send.';
  }
  const operators = new Set(names.map((name) => catalogueEntryNamed(name)?.operator));
  const dates = inquiry.context.filter.filter(
    ({ field }) => field === 'from' || field === 'before',
  );
  const sent = await inquiry.rows(
    (requests) =>
      `SELECT ai_operator, sum(requests)::BIGINT AS visits FROM (${referrals(requests)}) GROUP BY ALL`,
    dates,
  );
  const theirs = sent.filter(({ ai_operator: operator }) => operators.has(String(operator)));
  const visits = counted(
    sumOf(theirs, (row) => Number(row.visits)),
    'visit',
  );
  if (category !== 'ai-training') {
    return `The assistants behind it sent ${visits} in this period. Blocking would put those at risk.`;
  }
  const gemini = names.includes('Google-Extended')
    ? ' Google-Extended also keeps you out of Gemini’s answers.'
    : '';
  return `Training crawlers send no visits. The same operators’ assistants sent ${visits}, and use other bots.${gemini}`;
}
