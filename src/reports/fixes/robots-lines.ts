import { catalogueEntryNamed } from '../../../bots/catalogue/index.ts';
import { parseRobots } from '../../site/robots/parse-robots.ts';
import type { Settings } from '../../store/model/analysis-info.ts';
import type { FixTexts } from './places.ts';

/** Log text as part of a rule, in which a space or `#` would end it, and `*` or `$` widen it. */
export function robotsText(text: string): string {
  return text.replace(/[\s\p{Cc}#*$]/gu, (character) =>
    character === '*' ? '%2A' : encodeURIComponent(character),
  );
}

/** For every crawler. One that has a group of its own reads no other, so it is named as well. */
export function disallow(patterns: readonly string[], { robots }: Settings): FixTexts {
  const named = parseRobots(robots?.text ?? '')
    .groups.flatMap(({ agents }) => agents)
    .filter((agent) => catalogueEntryNamed(agent)?.category === 'search');
  const agents = ['*', ...new Set(named)].map((agent) => `User-agent: ${agent}`);
  return { robots: [...agents, ...patterns.map((pattern) => `Disallow: ${pattern}`)].join('\n') };
}

export function disallowBots(tokens: readonly string[]): FixTexts {
  const agents = [...new Set(tokens)].filter((token) => /^\w[\w .-]*$/.test(token));
  if (agents.length === 0) return {};
  return { robots: [...agents.map((agent) => `User-agent: ${agent}`), 'Disallow: /'].join('\n') };
}
