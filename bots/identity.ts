import type { BotCategory } from './categories.ts';

export const UNKNOWN_BOT = 'Unknown bot';

export interface MatchedBy {
  source: 'rule' | 'regexes.yaml' | 'catalogue' | 'crawler-user-agents' | 'isbot' | 'shape';
  /** The token or pattern that matched; for `shape`, what is odd about the agent. */
  pattern: string;
}

export interface BotIdentity {
  name: string;
  operator: string | null;
  category: BotCategory;
  /** The id of the way to verify this claim; null if there is none. */
  verifier: string | null;
  matchedBy: MatchedBy;
}

export function unknownBot(matchedBy: MatchedBy): BotIdentity {
  return { name: UNKNOWN_BOT, operator: null, category: 'unknown', verifier: null, matchedBy };
}
