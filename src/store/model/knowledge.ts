import { CDN_NETWORKS } from '../../../bots/cdns.ts';
import type { DnsResult } from '../../../bots/dns/result.ts';
import type { RangeList } from '../../../bots/ranges/parse.ts';
import { PROXY_SOURCE_IDS } from '../../../bots/ranges/sources.ts';
import type { RuleSet } from '../../../bots/rules/user-rule.ts';
import type { Settings } from './analysis-info.ts';

/** Stands for a network table, which is too large to go wherever knowledge goes. */
export interface NetworkStamp {
  digest: string;
  /** How many routed ranges it has. */
  rows: number;
  /** Its file's, as YYYY-MM-DD. */
  date: string;
}

/** What is known about clients beyond the built-in catalogue. */
export interface Knowledge {
  rules: RuleSet;
  lists: RangeList[];
  /** By address. */
  dns: Record<string, DnsResult>;
  networks?: NetworkStamp | null;
}

export const NO_KNOWLEDGE: Knowledge = { rules: { rules: [], uaParser: null }, lists: [], dns: {} };

/**
 * Where the two disagree, the first wins. If the second adds nothing, the result is the first, in
 * its own order, so that its digest is the same too.
 */
export function combineKnowledge(first: Knowledge, second: Knowledge): Knowledge {
  const known = new Set(first.lists.map((list) => JSON.stringify(list)));
  const otherResults = Object.entries(second.dns).filter(([ip]) => !(ip in first.dns));
  return {
    rules: combineRules(first.rules, second.rules),
    lists: [...first.lists, ...second.lists.filter((list) => !known.has(JSON.stringify(list)))],
    dns: { ...first.dns, ...Object.fromEntries(otherResults) },
    networks: first.networks ?? second.networks,
  };
}

export function combineRules(first: RuleSet, second: RuleSet): RuleSet {
  const patterns = new Set(first.rules.map(({ pattern }) => pattern));
  return {
    rules: [...first.rules, ...second.rules.filter(({ pattern }) => !patterns.has(pattern))],
    uaParser: first.uaParser ?? second.uaParser,
  };
}

/** The proxies that are trusted beside private addresses: the user's, and the CDNs'. */
export function proxiesOf(settings: Settings, { lists }: Knowledge): string[] {
  const cdnLists = lists.filter(({ sourceId }) => PROXY_SOURCE_IDS.includes(sourceId));
  return [
    ...settings.trustedProxies,
    ...CDN_NETWORKS,
    ...cdnLists.flatMap(({ prefixes }) => prefixes),
  ];
}
