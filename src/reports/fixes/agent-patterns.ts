import { CATALOGUE, catalogueEntryNamed } from '../../../bots/catalogue/index.ts';
import { classifyAgent } from '../../../bots/classify.ts';
import { isBlankAgent } from '../../../bots/matching/agent-text.ts';
import { productTokenOf } from '../../../bots/naming/product-token.ts';
import { literalOf } from '../../../bots/rules/pattern.ts';
import type { AgentPattern } from './fix.ts';

// Finds the parts of user agents that tell some bots from every other client.

/** A user agent of a bot that is to be refused. */
export interface TargetAgent {
  agent: string;
  bot: string;
  /** The pattern of the user's rule that named it. */
  rule: string | null;
}

export interface AgentChoice {
  patterns: AgentPattern[];
  exceptions: AgentPattern[];
}

/** A shorter text is in too many agents. */
const SHORTEST_TEXT = 4;
/** A shorter one still turns up inside other words, as `curl` does in `Recurly`. */
const SHORTEST_SAFE_TEXT = 8;
const MOST_PATTERNS_A_BOT = 20;
const MOST_EXCEPTIONS = 12;
const SEARCH_AGENTS = CATALOGUE.flatMap((bot) => (bot.category === 'search' ? bot.examples : []));

export function matchesAgent({ text, atStart, atEnd }: AgentPattern, agent: string): boolean {
  const [part, whole] = [text.toLowerCase(), agent.toLowerCase()];
  if (atStart && atEnd) return whole === part;
  if (atStart) return whole.startsWith(part);
  return atEnd ? whole.endsWith(part) : whole.includes(part);
}

export function isChosen({ patterns, exceptions }: AgentChoice, agent: string): boolean {
  const matches = (pattern: AgentPattern): boolean => matchesAgent(pattern, agent);
  return patterns.some(matches) && !exceptions.some(matches);
}

/** From `text`, `^start`, `end$` or `^whole$`, as the catalogue and the user's rules write them. */
function patternFrom(written: string): AgentPattern {
  const [atStart, atEnd] = [written.startsWith('^'), written.endsWith('$')];
  return { text: written.slice(Number(atStart), atEnd ? -1 : undefined), atStart, atEnd };
}

function isUsable({ text, atStart }: AgentPattern): boolean {
  return !isBlankAgent(text) && (atStart || text.length >= SHORTEST_TEXT);
}

function cataloguePatterns(name: string): AgentPattern[] {
  return CATALOGUE.filter((entry) => entry.name === name)
    .flatMap(({ tokens }) => tokens ?? name)
    .map(patternFrom)
    .map((pattern) => (isUsable(pattern) ? pattern : { ...pattern, atStart: true }));
}

/** What would also match the bot's next version, if anything does. */
function patternOf({ agent, bot, rule }: TargetAgent): AgentPattern | undefined {
  const written = [rule && literalOf(rule, agent), bot, productTokenOf(agent)];
  return written
    .flatMap((text) => (text ? patternFrom(text) : []))
    .filter((pattern) => isUsable(pattern) && matchesAgent(pattern, agent))
    .find((pattern) => !SEARCH_AGENTS.some((crawler) => matchesAgent(pattern, crawler)));
}

/** The widest patterns for a bot: the catalogue's, and more for any logged agent that those miss. */
export function patternsFor(name: string, targets: readonly TargetAgent[]): AgentPattern[] {
  if (catalogueEntryNamed(name)?.robots?.isNeverSent) return [];
  const patterns = cataloguePatterns(name);
  for (const target of targets.filter(({ bot }) => bot === name)) {
    if (patterns.some((pattern) => matchesAgent(pattern, target.agent))) continue;
    const pattern = patternOf(target);
    if (pattern && patterns.length < MOST_PATTERNS_A_BOT) patterns.push(pattern);
  }
  return patterns;
}

/** A part of a bystander's agent that none of the targets has. */
function exceptionFor(agent: string, targets: readonly string[]): AgentPattern | undefined {
  return [classifyAgent(agent)?.name, productTokenOf(agent)]
    .flatMap((text) => (text ? patternFrom(text) : []))
    .filter((pattern) => isUsable(pattern) && matchesAgent(pattern, agent))
    .find((pattern) => !targets.some((target) => matchesAgent(pattern, target)));
}

/** Other products name the library that they are built on. */
function mayTurnUpElsewhere({ text }: AgentPattern): boolean {
  return text.length < SHORTEST_SAFE_TEXT || classifyAgent(text)?.category === 'library';
}

/**
 * Keeps the patterns from matching `others`, as far as it can while they match the `targets`: by
 * tying a pattern to the start of the agent, and then by exceptions.
 */
export function narrowPatterns(
  wide: readonly AgentPattern[],
  targets: readonly string[],
  others: readonly string[],
): AgentChoice {
  let patterns = [...wide];
  for (const [at, pattern] of wide.entries()) {
    const matches = (agent: string): boolean => matchesAgent(pattern, agent);
    if (!mayTurnUpElsewhere(pattern) && !others.some(matches)) continue;
    const tied = patterns.with(at, { ...pattern, atStart: true });
    const stillMatches = (agent: string): boolean => tied.some((each) => matchesAgent(each, agent));
    if (targets.filter(matches).every(stillMatches)) patterns = tied;
  }
  const choice: AgentChoice = { patterns, exceptions: [] };
  for (const agent of others) {
    if (!isChosen(choice, agent) || choice.exceptions.length === MOST_EXCEPTIONS) continue;
    const exception = exceptionFor(agent, targets);
    if (exception) choice.exceptions.push(exception);
  }
  return choice;
}
