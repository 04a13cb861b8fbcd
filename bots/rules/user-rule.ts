import type { BotCategory } from '../categories.ts';

export interface UserRule {
  /** In any case: `text`, `^prefix`, `suffix$`, `^exact$` or `/regular expression/`. */
  pattern: string;
  verdict: { name: string; category: BotCategory } | 'person';
}

/** One entry of a ua-parser `regexes.yaml`: `regex` and its `*_replacement` fields. */
export type UaParserEntry = { regex: string } & Record<string, string>;

export interface UaParserRegexes {
  user_agent_parsers: UaParserEntry[];
  os_parsers: UaParserEntry[];
  device_parsers: UaParserEntry[];
}

/** Everything that a user has taught the product. Plain JSON. */
export interface RuleSet {
  rules: UserRule[];
  uaParser: UaParserRegexes | null;
}

export interface RuleProblem {
  /** The list that the rule is in, and its position there, from 0. */
  list: 'rules' | keyof UaParserRegexes;
  index: number;
  pattern: string;
  /** A whole sentence that names the rule. */
  message: string;
}
