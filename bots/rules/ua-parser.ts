import type { RE2JS } from 're2js';
import { clipAgent } from '../matching/agent-text.ts';
import { LiteralIndex } from '../matching/literal-index.ts';
import { requiredLiterals } from '../matching/required-literals.ts';
import { compileExpression } from './pattern.ts';
import { compileUsable } from './usable-rules.ts';
import type { RuleProblem, UaParserEntry, UaParserRegexes } from './user-rule.ts';

// Follows https://github.com/ua-parser/uap-core/blob/master/docs/specification.md

/** uap-core bounds its repeats, as in `.{0,200}`, which makes for long programs. */
const LARGEST_PROGRAM = 20_000;

export interface Product {
  family: string | null;
  version: string | null;
}

export interface Device {
  family: string | null;
  brand: string | null;
  model: string | null;
}

/** Each gives null where no entry matches. */
export interface UaParser {
  browser(userAgent: string): Product | null;
  os(userAgent: string): Product | null;
  device(userAgent: string): Device | null;
  /** The expression by which the agent's device is `Spider`, ua-parser's word for a bot. */
  spiderPattern(userAgent: string): string | null;
}

interface Parser {
  entry: UaParserEntry;
  expression: RE2JS;
}

interface Hit {
  entry: UaParserEntry;
  groups: (string | undefined)[];
}

type Finder = (userAgent: string) => Hit | null;

/** A replacement with `$1` filled in, or else the numbered group. */
function field({ entry, groups }: Hit, key: string, defaultGroup: number | null): string | null {
  const replaced = entry[key]?.replace(/\$(\d)/g, (_, number) => groups[Number(number)] ?? '');
  const value = replaced ?? (defaultGroup === null ? '' : groups[defaultGroup]);
  return value?.trim() || null;
}

function productOf(hit: Hit | null, familyKey: string, versionPrefix: string): Product | null {
  if (!hit) return null;
  const parts = [1, 2, 3, 4].map((part) =>
    field(hit, `${versionPrefix}v${part}_replacement`, part + 1),
  );
  const end = parts.includes(null) ? parts.indexOf(null) : parts.length;
  return { family: field(hit, familyKey, 1), version: parts.slice(0, end).join('.') || null };
}

function deviceOf(hit: Hit | null): Device | null {
  return (
    hit && {
      family: field(hit, 'device_replacement', 1),
      brand: field(hit, 'brand_replacement', null),
      model: field(hit, 'model_replacement', 1),
    }
  );
}

function isSpider(entry: UaParserEntry): boolean {
  return entry.device_replacement === 'Spider' || entry.brand_replacement === 'Spider';
}

function compileList(
  regexes: UaParserRegexes,
  list: keyof UaParserRegexes,
  problems: RuleProblem[],
): Parser[] {
  return compileUsable(regexes[list], {
    list,
    problems,
    patternOf: (entry) => entry.regex,
    compile: (entry) => ({
      entry,
      expression: compileExpression(entry.regex, entry.regex_flag === 'i', LARGEST_PROGRAM),
    }),
  });
}

function createFinder(parsers: Parser[]): Finder {
  const index = new LiteralIndex(parsers, ({ entry }) => requiredLiterals(entry.regex));
  return (userAgent) => {
    const agent = clipAgent(userAgent);
    // Testing is far cheaper than capturing, so only the winner captures.
    const parser = index
      .candidates(agent.toLowerCase())
      .find(({ expression }) => expression.test(agent));
    return parser ? { entry: parser.entry, groups: parser.expression.exec(agent) ?? [] } : null;
  };
}

/** Entries that cannot be used are added to `problems`. */
export function compileUaParser(regexes: UaParserRegexes, problems: RuleProblem[]): UaParser {
  const findBrowser = createFinder(compileList(regexes, 'user_agent_parsers', problems));
  const findSystem = createFinder(compileList(regexes, 'os_parsers', problems));
  const devices = compileList(regexes, 'device_parsers', problems);
  const findDevice = createFinder(devices);
  const findSpider = createFinder(devices.filter(({ entry }) => isSpider(entry)));
  return {
    browser: (agent) => productOf(findBrowser(agent), 'family_replacement', ''),
    os: (agent) => productOf(findSystem(agent), 'os_replacement', 'os_'),
    device: (agent) => {
      const hit = findDevice(agent);
      return hit && isSpider(hit.entry) ? null : deviceOf(hit);
    },
    spiderPattern: (agent) => {
      // The few Spider entries rule out most agents. The first entry of all has the last word.
      const hit = findSpider(agent) && findDevice(agent);
      return hit && isSpider(hit.entry) ? hit.entry.regex : null;
    },
  };
}
