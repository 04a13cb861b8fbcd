import type { BotIdentity } from '../identity.ts';

/** One way to recognise a named bot. */
export interface KnownName {
  /** What the agent must contain, for the index. */
  literals: string[] | null;
  /** Runs on the agent; built on first use, because most names never turn up in a log. */
  createPattern(): RegExp;
  identify(matchedText: string): BotIdentity;
  /** Among several names in one agent, the lowest rank wins. */
  rank: number;
}

/** A product's own name says more than that of the library or family that it is built on. */
export const RANK = {
  catalogue: 0,
  longTail: 1,
  genericCatalogue: 2,
  genericLongTail: 3,
  longTailInLink: 4,
};
