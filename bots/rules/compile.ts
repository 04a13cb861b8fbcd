import { LiteralIndex } from '../matching/literal-index.ts';
import { type CompiledPattern, compilePattern } from './pattern.ts';
import { compileUaParser, type UaParser } from './ua-parser.ts';
import { compileUsable } from './usable-rules.ts';
import type { RuleProblem, UaParserRegexes, UserRule } from './user-rule.ts';

export interface CompiledRules {
  /** The first rule that matches, or null. */
  match(userAgent: string): UserRule | null;
  /** The rules that were left out, and why. */
  problems: RuleProblem[];
  uaParser: UaParser | null;
}

function compileRule(rule: UserRule): CompiledPattern & { rule: UserRule } {
  if (rule.verdict !== 'person' && rule.verdict.name.trim() === '') {
    throw new Error('it gives the bot no name');
  }
  return { rule, ...compilePattern(rule.pattern) };
}

export function compileRules(
  rules: readonly UserRule[],
  uaParser: UaParserRegexes | null = null,
): CompiledRules {
  const problems: RuleProblem[] = [];
  const usable = compileUsable(rules, {
    list: 'rules',
    problems,
    patternOf: (rule) => rule.pattern,
    compile: compileRule,
  });
  const index = new LiteralIndex(usable, ({ literals }) => literals);
  return {
    problems,
    uaParser: uaParser && compileUaParser(uaParser, problems),
    match: (userAgent) => {
      if (usable.length === 0) return null;
      const agent = userAgent.trim();
      const lowerCaseAgent = agent.toLowerCase();
      return (
        index.candidates(lowerCaseAgent).find(({ test }) => test(agent, lowerCaseAgent))?.rule ??
        null
      );
    },
  };
}
