import { CDN_AGENTS } from '../../../bots/cdns.ts';
import { UNKNOWN_BOT } from '../../../bots/identity.ts';
import { groupBy, largestBy, sumOf } from '../../platform/collections.ts';
import { type Condition, not, on } from '../../store/read/requests/expression.ts';
import { count, type Scope, totalBytes } from '../../store/read/requests/requests.ts';
import { literal, literals } from '../../store/sql/text.ts';
import { ASSETS, countOf, VERIFIED } from '../parts/scopes.ts';
import type { Inquiry } from '../report.ts';
import type { AgentPattern, Clients, Refusal } from './fix.ts';
import { agentRegex, disallowedRegex, pathRegex } from './patterns.ts';
import { type BystanderKind, type Bystanders, MOST_EXAMPLES, type Rehearsal } from './rehearsal.ts';
import { usableRefusal } from './servers/usable.ts';

// Runs a fix on the whole log, whatever the filter: once pasted, it knows no dates. `meant` are
// the tests for the requests that the fix is for.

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
const ATTACK = on('noise', "noise IN ('probe', 'login')");
const WORKED = on('status', 'coalesce(status < 400, true)');
export const NOT_ROBOTS_TXT = not(on('path', "path = '/robots.txt'"));
const DOT_SEGMENT = String.raw`'/[^/]+/\.\./'`;

/** As servers read a path: decoded, with doubled slashes and dot segments resolved. */
const SERVED_PATH = String.raw`CASE WHEN regexp_matches(path, '%|//|\./') THEN
  regexp_replace(regexp_replace(
    regexp_replace(coalesce(try(url_decode(path)), path), '/(\.?/)+', '/', 'g'),
  ${DOT_SEGMENT}, '/', 'g'), ${DOT_SEGMENT}, '/', 'g') ELSE path END`;

function agentTest(patterns: readonly AgentPattern[]): Condition {
  return on('user_agent', `regexp_matches(user_agent, ${literal(agentRegex(patterns))}, 'i')`);
}

export function isOneOf(column: 'ip' | 'user_agent', texts: readonly string[]): Condition {
  return on(column, `${column} IN (SELECT unnest([${literals(texts)}]::VARCHAR[]))`);
}

function clientTests(clients: Clients): Condition[] {
  if (clients.by === 'anyone') return [];
  if (clients.by === 'address') return [isOneOf('ip', clients.addresses)];
  const exceptions = clients.exceptions.length > 0 ? [not(agentTest(clients.exceptions))] : [];
  return [agentTest(clients.patterns), ...exceptions, NOT_ROBOTS_TXT];
}

/** The requests that the servers would refuse. */
export function refusedBy(refusal: Refusal): Scope {
  const usable = usableRefusal(refusal);
  if (!usable) return { where: on([], 'false') };
  const { clients, paths } = usable;
  const onPaths = paths
    ? on('path', `regexp_matches(${SERVED_PATH}, ${literal(pathRegex(paths))})`)
    : [];
  return { where: [clientTests(clients), onPaths].flat() };
}

/** A test for the URLs that robots.txt patterns match. */
export function disallowedUrls(patterns: readonly string[]): Condition {
  return on('url', `regexp_matches(url, ${literal(disallowedRegex(patterns))})`);
}

export async function clientsIn(
  inquiry: Inquiry,
  matched: Scope,
  meant: Condition[],
  byAddress = false,
): Promise<Client[]> {
  const rows = await inquiry.rows((requests) => {
    const clients = requests.group({
      ...matched,
      by: [...(byAddress ? (['ip'] as const) : []), 'user_agent', 'bot', 'bot_category'],
      measures: {
        requests: count(),
        bytes: totalBytes(),
        meant: count(...meant),
        assets: countOf(ASSETS),
        verified: countOf(VERIFIED),
        own: count(on('noise', "noise = 'self'")),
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
  meant: Condition[],
): Promise<Rehearsal> {
  // A bystander's request worked, and is neither meant nor an attack.
  const possible = [WORKED, not(ATTACK)];
  const [row = {}] = await inquiry.about(
    (requests) =>
      requests.group({
        ...matched,
        by: ['url'],
        measures: {
          requests: count(),
          bytes: totalBytes(),
          possible: count(...possible),
          wanted: count(...possible, ...meant),
        },
      }),
    (urls) => `
      SELECT coalesce(sum(requests - others), 0)::BIGINT AS stopped,
        sum(bytes) FILTER (others = 0)::BIGINT AS bytes, coalesce(sum(others), 0)::BIGINT AS others,
        arg_min(url, (-others, url), ${MOST_EXAMPLES}) FILTER (others > 0) AS examples
      FROM (SELECT *, possible - wanted AS others FROM ${urls})`,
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
