import { type BotIdentity, unknownBot } from './identity.ts';
import { clipAgent, isBlankAgent } from './matching/agent-text.ts';
import { findNamedBot } from './naming/named-bots.ts';
import { findBotSign } from './naming/unnamed-bots.ts';

export type { BotIdentity } from './identity.ts';
export { productTokenOf } from './naming/product-token.ts';

/** The bot that an agent claims to be, by built-in knowledge alone, or null for a person. */
export function classifyAgent(userAgent: string): BotIdentity | null {
  const agent = clipAgent(userAgent).trim();
  if (isBlankAgent(agent)) return unknownBot({ source: 'shape', pattern: 'no user agent' });

  const lowerCaseAgent = agent.toLowerCase();
  const named = findNamedBot(agent, lowerCaseAgent);
  if (named) return named;
  const sign = findBotSign(lowerCaseAgent);
  return sign && unknownBot(sign);
}
