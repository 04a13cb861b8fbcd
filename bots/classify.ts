import { isbotMatch } from 'isbot';
import { CATALOGUE } from './catalogue/index.ts';
import { type BotIdentity, unknownBot } from './identity.ts';

export type { BotIdentity } from './identity.ts';

/** The bot that an agent claims to be, or null for a person. */
export function classifyAgent(userAgent: string): BotIdentity | null {
  const agent = userAgent.slice(0, 1000).toLowerCase();
  if (agent === '' || agent === '-')
    return unknownBot({ source: 'shape', pattern: 'no user agent' });
  const [bot] = CATALOGUE.filter(({ name }) => agent.includes(`${name.toLowerCase()}/`)).sort(
    (a, b) => b.name.length - a.name.length,
  );
  if (bot) {
    const { name, operator = null, category, verifier = null } = bot;
    return {
      name,
      operator,
      category,
      verifier,
      matchedBy: { source: 'catalogue', pattern: name },
    };
  }
  const pattern = isbotMatch(agent);
  return pattern ? unknownBot({ source: 'isbot', pattern }) : null;
}
