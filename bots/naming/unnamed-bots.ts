import { list as isbotPatterns } from 'isbot';
import type { MatchedBy } from '../identity.ts';
import { LiteralIndex } from '../matching/literal-index.ts';
import { requiredLiterals } from '../matching/required-literals.ts';

let index: LiteralIndex<RegExp> | undefined;

/** Why an agent with no known name is still a bot, or null if it is a person's. */
export function findBotSign(lowerCaseAgent: string): MatchedBy | null {
  index ??= new LiteralIndex(
    isbotPatterns.map((source) => new RegExp(source)),
    ({ source }) => requiredLiterals(source),
  );
  const sign = index.candidates(lowerCaseAgent).find((pattern) => pattern.test(lowerCaseAgent));
  return sign ? { source: 'isbot', pattern: sign.source } : null;
}
