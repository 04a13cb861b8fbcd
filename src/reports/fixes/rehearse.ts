import { CDN_AGENTS } from '../../../bots/cdns.ts';
import { UNKNOWN_BOT } from '../../../bots/identity.ts';
import { groupBy, largestBy, sumOf } from '../../platform/collections.ts';
import { count, type Scope, totalBytes } from '../../store/read/requests/requests.ts';
import { literal, literals } from '../../store/sql/text.ts';
import { ASSETS, countOf, REAL_CRAWL, scopeOf, VERIFIED } from '../parts/scopes.ts';
import type { Inquiry } from '../report.ts';
import type { AgentPattern, Clients, Refusal } from './fix.ts';
import { agentRegex, disallowedRegex, pathRegex } from './patterns.ts';
import { type BystanderKind, type Bystanders, MOST_EXAMPLES, type Rehearsal } from './rehearsal.ts';
import { usableRefusal } from './servers/usable.ts';

// Runs a fix on the whole log, whatever the filter: once pasted, it knows no dates. `meant` is a
// SQL test for the requests that the fix is for.

/** One agent, at one address where the fix goes by address, with its requests that the fix matches. */
export interface Client {
  ip?: string;
  agent: string;
  bot: string | null;
  isProxy: boolean;
  isSearchCrawler: boolean;
  requests: number;
  bytes: number | null;
  meant: number;
  assets: number;
  verified: number;
  own: number;
  attacks: number;
}

/** A browser with fewer pictures, scripts and styles among its requests is no person's. */
const PERSON_ASSET_SHARE = 0.2;
const ATTACK = "noise IN ('probe', 'login')";
const WORKED = 'coalesce(status < 400, true)';
const DOT_SEGMENT = String.raw`'/[^/]+/\.\./'`;

/** As servers read a path: decoded, with doubled slashes and dot segments resolved. */
const SERVED_PATH = String.raw`CASE WHEN regexp_matches(path, '%|//|\./') THEN
  regexp_replace(regexp_replace(
    regexp_replace(coalesce(try(url_decode(path)), path), '/(\.?/)+', '/', 'g'),
  ${DOT_SEGMENT}, '/', 'g'), ${DOT_SEGMENT}, '/', 'g') ELSE path END`;

function agentTest(patterns: readonly AgentPattern[]): string {
  return `regexp_matches(user_agent, ${literal(agentRegex(patterns))}, 'i')`;
}

function clientTests(clients: Clients): string[] {
  if (clients.by === 'anyone') return [];
  if (clients.by === 'address') return [`ip IN (SELECT unnest([${literals(clients.addresses)}]))`];
  const exceptions = clients.exceptions.length > 0 ? [`NOT ${agentTest(clients.exceptions)}`] : [];
  return [agentTest(clients.patterns), ...exceptions, "path IS DISTINCT FROM '/robots.txt'"];
}

/** The requests that the servers would refuse. */
export function refusedBy(refusal: Refusal): Scope {
  const usable = usableRefusal(refusal);
  if (!usable) return { where: 'false' };
  const { clients, paths } = usable;
  const onPaths = paths ? [`regexp_matches(${SERVED_PATH}, ${literal(pathRegex(paths))})`] : [];
  return { where: [...clientTests(clients), ...onPaths] };
}

/** A test on `url` for robots.txt patterns. */
export function disallowedUrls(patterns: readonly string[]): string {
  return `regexp_matches(url, ${literal(disallowedRegex(patterns))})`;
}

/** The search crawl that such patterns would end. */
export function disallowedCrawl(patterns: readonly string[]): Scope {
  const crawl = scopeOf(REAL_CRAWL);
  return { ...crawl, where: [crawl.where ?? [], disallowedUrls(patterns)].flat() };
}

export async function clientsIn(
  inquiry: Inquiry,
  matched: Scope,
  meant: string,
  byAddress = false,
): Promise<Client[]> {
  const rows = await inquiry.rows((requests) => {
    const clients = requests.group({
      ...matched,
      by: [...(byAddress ? (['ip'] as const) : []), 'user_agent', 'bot', 'bot_category'],
      measures: {
        requests: count(),
        bytes: totalBytes(),
        meant: count(meant),
        assets: countOf(ASSETS),
        verified: countOf(VERIFIED),
        own: count("noise = 'self'"),
        attacks: count(ATTACK),
      },
    });
    return `
      SELECT * EXCLUDE (user_agent, bot_category, bytes), bytes::BIGINT AS bytes,
        coalesce(user_agent, '') AS agent,
        coalesce(${byAddress ? 'is_proxy(ip) OR' : ''} agent IN (${literals(CDN_AGENTS)}), false) AS "isProxy",
        bot_category IS NOT DISTINCT FROM 'search' AS "isSearchCrawler"
      FROM (${clients}) ORDER BY requests DESC, ${byAddress ? 'ip,' : ''} agent`;
  }, []);
  return rows as unknown as Client[];
}

/** Null for a client that the fix is meant for, or that only attacks the site. */
export function bystanderKindOf(client: Client): BystanderKind | null {
  const { bot, requests, meant } = client;
  if (client.isProxy || client.own > 0) return 'own';
  if (client.verified > 0 && meant < requests) return 'crawlers';
  if (requests > 0 && client.attacks === requests) return null;
  if (bot === null) {
    return meant === 0 || client.assets >= PERSON_ASSET_SHARE * requests ? 'people' : null;
  }
  if (meant > 0) return null;
  return client.isSearchCrawler ? 'crawlers' : 'agents';
}

function nameOf({ ip, bot, agent }: Client): string {
  if (ip) return ip;
  return bot === null || bot === UNKNOWN_BOT ? agent : bot;
}

/** For a fix that picks clients. Its bystanders are other clients. */
export function rehearsalOf(clients: readonly Client[]): Rehearsal {
  const kinds = groupBy(clients, bystanderKindOf);
  const stopped = kinds.get(null) ?? [];
  const bystanders = [...kinds].flatMap(([kind, members]): Bystanders[] => {
    if (kind === null) return [];
    const examples = [...new Set(members.map(nameOf))].slice(0, MOST_EXAMPLES);
    return [{ kind, count: sumOf(members, ({ requests }) => requests), examples }];
  });
  const hasSizes = stopped.some(({ bytes }) => bytes !== null);
  return {
    stopped: sumOf(stopped, ({ requests }) => requests),
    bytes: hasSizes ? sumOf(stopped, ({ bytes }) => bytes ?? 0) : null,
    bystanders: largestBy(bystanders, ({ count: requests }) => requests),
    spared: [],
  };
}

/** For a fix that picks URLs. Its bystanders are the other requests that worked. */
export async function rehearseOnUrls(
  inquiry: Inquiry,
  matched: Scope,
  meant: string,
): Promise<Rehearsal> {
  const isBystander = `${WORKED} AND ((${meant}) OR ${ATTACK}) IS NOT TRUE`;
  const [row = {}] = await inquiry.about(
    (requests) =>
      requests.group({
        ...matched,
        by: ['url'],
        measures: {
          stopped: count(`NOT (${isBystander})`),
          sent: totalBytes(`NOT (${isBystander})`),
          others: count(isBystander),
        },
      }),
    (urls) => `
      SELECT coalesce(sum(stopped), 0)::BIGINT AS stopped, sum(sent)::BIGINT AS bytes,
        coalesce(sum(others), 0)::BIGINT AS others,
        arg_min(url, (-others, url), ${MOST_EXAMPLES}) FILTER (others > 0) AS examples
      FROM ${urls}`,
    [],
  );
  const others = Number(row.others);
  const examples = row.examples as string[];
  return {
    stopped: Number(row.stopped),
    bytes: row.bytes as number | null,
    bystanders: others > 0 ? [{ kind: 'paths', count: others, examples }] : [],
    spared: [],
  };
}
