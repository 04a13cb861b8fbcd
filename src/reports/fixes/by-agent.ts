import { CATALOGUE } from '../../../bots/catalogue/index.ts';
import { classifyAgent } from '../../../bots/classify.ts';
import { KNOWN_AGENTS } from '../../../bots/naming/known-agents.ts';
import type { Inquiry } from '../report.ts';
import {
  type AgentChoice,
  isChosen,
  matchesAgent,
  narrowPatterns,
  patternsFor,
  type TargetAgent,
} from './agent-patterns.ts';
import type { AgentPattern, Refusal } from './fix.ts';
import type { RehearsedFix } from './rehearsal.ts';
import { narrowedFrom } from './rehearsal.ts';
import {
  bystanderKindOf,
  type Client,
  clientsIn,
  isOneOf,
  refusedBy,
  rehearsalOf,
} from './rehearse.ts';

export interface AgentRefusal {
  rehearsed: RehearsedFix | null;
  /** The bots that the rule has no pattern for. */
  leftOut: string[];
}

const NO_REQUESTS = {
  requests: 0,
  bytes: null,
  meant: 0,
  assets: 0,
  verified: 0,
  own: 0,
  attacks: 0,
};

function refusalOf(choice: AgentChoice): Refusal {
  return { action: 'refuse', clients: { by: 'agent', ...choice }, paths: null };
}

/** Other known bots that the patterns match. They count although this log does not hold them. */
function knownBystanders(patterns: AgentPattern[], isMeant: (bot: string) => boolean): Client[] {
  return KNOWN_AGENTS.filter((agent) => isChosen({ patterns, exceptions: [] }, agent)).flatMap(
    (agent) => {
      const known = classifyAgent(agent);
      if (known && isMeant(known.name)) return [];
      const isSearchCrawler = known?.category === 'search';
      return { ...NO_REQUESTS, agent, bot: known?.name ?? null, isProxy: false, isSearchCrawler };
    },
  );
}

/** A rule of the user's can call a browser a bot, but people still use that browser. */
function asItCallsItself(client: Client): Client {
  const known = classifyAgent(client.agent);
  return {
    ...client,
    bot: known && client.bot,
    isSearchCrawler: client.isSearchCrawler || known?.category === 'search',
  };
}

/** No warning makes up for refusing a search engine or the site itself. */
function mustPass(client: Client): boolean {
  return client.isSearchCrawler || bystanderKindOf(client) === 'own';
}

/** Refuses these bots by their user agents. `targets` are those of their agents that the log holds. */
export async function refuseAgents(
  inquiry: Inquiry,
  names: readonly string[],
  targets: readonly TargetAgent[],
): Promise<AgentRefusal> {
  const patternsByBot = names.map((name) => ({ name, patterns: patternsFor(name, targets) }));
  const wide = patternsByBot.flatMap(({ patterns }) => patterns);
  if (wide.length === 0) return { rehearsed: null, leftOut: [...names] };

  const logged = targets.map(({ agent }) => agent);
  const meant = [isOneOf('user_agent', logged)];
  // A bot that a rule has renamed is still known by its own name.
  const ownNames = new Set([...names, ...logged.map((agent) => classifyAgent(agent)?.name)]);
  const examples = CATALOGUE.filter(({ name }) => names.includes(name)).flatMap(
    (bot) => bot.examples,
  );
  const met = await clientsIn(
    inquiry,
    refusedBy(refusalOf({ patterns: wide, exceptions: [] })),
    meant,
  );
  const clients = [
    ...met.map(asItCallsItself),
    ...knownBystanders(wide, (bot) => ownNames.has(bot)),
  ];
  const others = clients.filter((client) => client.meant === 0 && bystanderKindOf(client));
  const narrow = narrowPatterns(
    wide,
    [...logged, ...examples],
    others.map(({ agent }) => agent),
  );

  const atRisk = others.filter((client) => mustPass(client) && isChosen(narrow, client.agent));
  const patterns = narrow.patterns.filter(
    (pattern) => !atRisk.some(({ agent }) => matchesAgent(pattern, agent)),
  );
  const isKept = ({ text }: AgentPattern): boolean => patterns.some((kept) => kept.text === text);
  const leftOut = patternsByBot.filter((bot) => !bot.patterns.some(isKept)).map(({ name }) => name);
  if (patterns.length === 0) return { rehearsed: null, leftOut };

  const choice = { ...narrow, patterns };
  const refused = clients.filter(({ agent }) => isChosen(choice, agent));
  const rehearsal = narrowedFrom(rehearsalOf(clients), rehearsalOf(refused));
  return { rehearsed: { fix: refusalOf(choice), rehearsal }, leftOut };
}
