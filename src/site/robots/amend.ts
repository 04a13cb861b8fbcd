import { CATALOGUE } from '../../../bots/catalogue/index.ts';
import { type RobotsPolicy, robotsPolicyOf } from '../../../bots/robots-policy.ts';
import { groupTokenFor, namesToken, rulesFor } from './matcher.ts';
import { parseRobots, type Robots, splitRobotsLine } from './parse-robots.ts';

// Changes to robots.txt that leave every other crawler's rules as they were.

/** A line of the old file or of the new, marked as in a diff. */
export interface MarkedLine {
  mark: ' ' | '-' | '+';
  text: string;
}

/**
 * Only Allow or Disallow ends a group (RFC 9309, section 2.1). Below a last group that has neither,
 * our User-agent lines would join it, and its crawlers would get our rules.
 */
const END_OF_ANY_GROUP = [
  '# The next two lines keep what follows apart from the group above.',
  'User-agent: end-of-group',
  'Disallow:',
];
/** Where rules conflict the longer wins, so the second outranks an earlier `Allow: /`. */
const EVERYTHING_EVEN_IF_ALLOWED = ['/', '/*'];
const RULE_FIELDS = ['allow', 'disallow'];
/** Lines with these fields belong to the whole file, and any other to the group that it is in. */
const FILE_FIELDS = ['', 'sitemap', 'host', 'clean-param'];

/** Log text as part of a rule, in which a space or `#` would end it, and `*` or `$` widen it. */
export function robotsText(text: string): string {
  return text.replace(/[\s\p{Cc}#*$]/gu, (character) =>
    character === '*' ? '%2A' : encodeURIComponent(character),
  );
}

/** Lines that shut these bots out, and are safe at the end of any file. */
export function shuttingOutLines(tokens: readonly string[]): string[] {
  return [...END_OF_ANY_GROUP, '', ...groupOf(tokens, EVERYTHING_EVEN_IF_ALLOWED)];
}

/** Likewise for every crawler. None is named, since one that has a group stops reading `*`. */
export function disallowingLines(patterns: readonly string[]): string[] {
  return [...END_OF_ANY_GROUP, '', ...groupOf(['*'], patterns)];
}

/** The file with these bots shut out, and with what it said to them before taken away. */
export function withBotsShutOut(old: string, tokens: readonly string[]): MarkedLine[] {
  const isNamed = (agent: string): boolean => tokens.some((token) => namesToken(agent, token));
  const tidy = withGroup(withoutAgents(linesOf(old), isNamed), groupOf(tokens, ['/']));
  const others = readersOf(old).filter((reader) => !readsAny(reader, tokens));
  if (keepsRules(old, tidy, others, [])) return tidy;
  // Crawlers disagree about where this file's groups end, so none of it can be taken away.
  return withGroup(linesOf(old), groupOf(tokens, EVERYTHING_EVEN_IF_ALLOWED));
}

/** The file with these patterns disallowed in `*`, and to each search crawler that has its own group. */
export function withPatternsDisallowed(old: string, patterns: readonly string[]): MarkedLine[] {
  const robots = parseRobots(old);
  const readers = readersOf(old);
  const amended = (tokens: string[]): MarkedLine[] =>
    withGroup(linesOf(old), groupOf(tokens, patterns));
  const ownGroups = CATALOGUE.filter(({ category }) => category === 'search').flatMap(
    ({ name }) => groupTokenFor(robots, robotsPolicyOf(name)) ?? [],
  );
  const named = [...new Set(ownGroups)].filter(
    (token) => token !== '*' && keepsRules(old, amended([token]), readers, patterns),
  );
  return amended(['*', ...named]);
}

export function newText(lines: readonly MarkedLine[]): string {
  return lines.flatMap(({ mark, text }) => (mark === '-' ? [] : `${text}\n`)).join('');
}

function groupOf(tokens: readonly string[], patterns: readonly string[]): string[] {
  return [
    ...tokens.map((token) => `User-agent: ${token}`),
    ...patterns.map((pattern) => `Disallow: ${pattern}`),
  ];
}

function linesOf(text: string): MarkedLine[] {
  const lines = text.trim() === '' ? [] : text.trimEnd().split(/\r\n|\r|\n/);
  return lines.map((line) => ({ mark: ' ', text: line }));
}

const added = (text: string): MarkedLine => ({ mark: '+', text });

const fieldOf = ({ text }: MarkedLine): string => splitRobotsLine(text).field;

function withGroup(lines: MarkedLine[], group: string[]): MarkedLine[] {
  const closed = endsInOpenGroup(newText(lines)) ? withLastGroupClosed(lines) : lines;
  const lastKept = closed.findLast(({ mark }) => mark !== '-');
  const gap = lastKept && lastKept.text.trim() !== '' ? [''] : [];
  return [...closed, ...[...gap, ...group].map(added)];
}

function endsInOpenGroup(text: string): boolean {
  const { groups, googleGroups } = parseRobots(`${text}User-agent: next`);
  return [groups, googleGroups].some((reading) => (reading.at(-1)?.agents.length ?? 0) > 1);
}

/** An empty Disallow allows everything, as a group with no rules does. */
function withLastGroupClosed(lines: MarkedLine[]): MarkedLine[] {
  const last = lines.findLastIndex(
    (line) => line.mark !== '-' && !FILE_FIELDS.includes(fieldOf(line)),
  );
  return lines.toSpliced(last + 1, 0, added('Disallow:'));
}

/** Takes out these agents' lines, and whatever only they were told. */
function withoutAgents(lines: MarkedLine[], isNamed: (agent: string) => boolean): MarkedLine[] {
  // Rules are for all the agents of a group. Crawl-delay and its like are for those just above it.
  let groupHasOthers = true;
  let runHasOthers = true;
  let isGroupClosed = true;
  let isInRun = false;
  return lines.map((line) => {
    const { field, value } = splitRobotsLine(line.text);
    if (FILE_FIELDS.includes(field)) return line;
    const keptIf = (isKept: boolean): MarkedLine => (isKept ? line : { ...line, mark: '-' });
    if (field === 'user-agent') {
      const isOther = !isNamed(value);
      groupHasOthers = isOther || (groupHasOthers && !isGroupClosed);
      runHasOthers = isOther || (runHasOthers && isInRun);
      isGroupClosed = false;
      isInRun = true;
      return keptIf(isOther);
    }
    isInRun = false;
    const isRule = RULE_FIELDS.includes(field);
    isGroupClosed ||= isRule;
    return keptIf(isRule ? groupHasOthers : runHasOthers);
  });
}

/** Every known bot, and each agent that the file names, in both ways of reading it. */
function readersOf(text: string): RobotsPolicy[] {
  const { groups, googleGroups } = parseRobots(text);
  const agents = new Set(['*', ...[...groups, ...googleGroups].flatMap((group) => group.agents)]);
  const named = [...agents].flatMap((agent) =>
    [true, false].map((readsAsGoogle) => ({ ...robotsPolicyOf(agent), readsAsGoogle })),
  );
  return [...CATALOGUE.map(({ name }) => robotsPolicyOf(name)), ...named];
}

function readsAny(reader: RobotsPolicy, tokens: readonly string[]): boolean {
  return reader.tokens.some((own) => tokens.some((token) => namesToken(own, token)));
}

/** Whether each reader has the rules that it had, apart from those for `patterns`. */
function keepsRules(
  old: string,
  lines: MarkedLine[],
  readers: RobotsPolicy[],
  patterns: readonly string[],
): boolean {
  const [before, after] = [parseRobots(old), parseRobots(newText(lines))];
  const rulesOf = (robots: Robots, reader: RobotsPolicy): string =>
    rulesFor(robots, reader)
      .filter(({ allow, pattern }) => allow || !patterns.includes(pattern))
      .map(({ allow, pattern }) => `${allow} ${pattern}`)
      .join('\n');
  return readers.every((reader) => rulesOf(before, reader) === rulesOf(after, reader));
}
