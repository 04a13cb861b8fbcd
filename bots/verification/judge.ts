import {
  type AddressValue,
  type Network,
  NetworkSet,
  PRIVATE_NETWORKS,
  parseAddress,
} from '../addresses.ts';
import { cdnAt } from '../cdns.ts';
import type { DnsResult } from '../dns/result.ts';
import type { RangeList } from '../ranges/parse.ts';
import { PROXY_SOURCE_IDS } from '../ranges/sources.ts';
import { findByDns, hostnameOf } from './by-dns.ts';
import { findByList, type PreparedList, prepareList } from './by-list.ts';
import { findByNetwork, withNetworkDoubt } from './by-network.ts';
import { blockOf } from './shortened.ts';
import { type Finding, NO_METHOD, type Verdict } from './verdict.ts';
import { VERIFIERS_BY_ID, type Verifier, verifierAt, verifierUsesDns } from './verifiers.ts';

export interface Evidence {
  lists: RangeList[];
  /** By address, spelt as the judge will be given it. */
  dns: Map<string, DnsResult>;
  /** Addresses and CIDR ranges, beyond the private ones and the loaded lists of proxies. */
  trustedProxies: string[];
  /** The host is known to cut off the end of each address. */
  isAnonymised?: boolean;
}

/** The verdict depends on `timeMs` only through its UTC day. */
type Judge = (
  ip: string | null,
  verifier: string | null,
  timeMs: number,
  asn?: number | null,
) => Verdict;

interface Claim {
  ip: string;
  address: AddressValue;
  verifierId: string;
  verifier: Verifier;
  timeMs: number;
}

function unverifiable(reason: string): Finding {
  return { verification: 'unverifiable', reason };
}

const SHORTENED = 'The log holds only the start of the address.';

/** For an address that no list vouches for, DNS decides. */
function combine(byList: Finding, byDns: Finding): Finding {
  return { verification: byDns.verification, reason: `${byDns.reason} ${byList.reason}` };
}

export function createJudge({ lists, dns, trustedProxies, isAnonymised }: Evidence): Judge {
  const listsBySource = new Map<string, PreparedList[]>();
  for (const list of lists) {
    listsBySource.set(list.sourceId, [
      ...(listsBySource.get(list.sourceId) ?? []),
      prepareList(list),
    ]);
  }
  const proxyLists = lists.filter(({ sourceId }) => PROXY_SOURCE_IDS.includes(sourceId));
  const proxies = new NetworkSet([
    ...trustedProxies,
    ...proxyLists.flatMap(({ prefixes }) => prefixes),
  ]);

  function findHiddenClient(ip: string, address: AddressValue): Finding | null {
    if (PRIVATE_NETWORKS.hasValue(address)) {
      return unverifiable('The log holds a private address, not the visitor’s own.');
    }
    const cdn = cdnAt(ip);
    if (cdn) return unverifiable(`The log holds an address of ${cdn.name}, not the visitor’s own.`);
    return proxies.hasValue(address)
      ? unverifiable('The log holds a proxy’s address, not the visitor’s own.')
      : null;
  }

  function listsOf({ sourceId }: Verifier): PreparedList[] {
    return listsBySource.get(sourceId ?? '') ?? [];
  }

  function findByAddress({ ip, address, verifierId, verifier, timeMs }: Claim): Finding {
    const { operator, sourceId, formerDns, listMayBePartial } = verifier;
    const byDns = findByDns(dns.get(ip), verifier);
    if (!sourceId) return byDns;
    const isOnlyMethod = Boolean(formerDns) || !verifierUsesDns(verifierId, ip);
    const block = { first: address, last: address };
    const canAccuse = isOnlyMethod && !listMayBePartial;
    const byList = findByList(listsOf(verifier), { operator, block, timeMs, canAccuse });
    if (byList.verification === 'verified') return byList;
    if (byDns.verification === 'verified') return byDns;
    return isOnlyMethod ? byList : combine(byList, byDns);
  }

  /** A list can vouch for a whole block. Nothing can refute one. */
  function findByBlock({ verifier, timeMs }: Claim, block: Network): Finding {
    const { operator, sourceId } = verifier;
    const lists = listsOf(verifier);
    const byList = findByList(lists, { operator, block, timeMs, canAccuse: false });
    const awaitsList = sourceId && lists.length === 0;
    return awaitsList || byList.verification === 'verified' ? byList : unverifiable(SHORTENED);
  }

  /** To block such an address would shut out another of the operator's bots. */
  function isOperators({ ip, address, verifier: { operator } }: Claim): boolean {
    return [...VERIFIERS_BY_ID.values()].some(
      (sibling) =>
        sibling.operator === operator &&
        (listsOf(sibling).some(({ networks }) => networks.hasValue(address)) ||
          findByDns(dns.get(ip), sibling).verification === 'verified'),
    );
  }

  function weigh(claim: Claim, block: Network | null): Finding {
    const isSurelyCut = isAnonymised || parseAddress(claim.ip) === null;
    if (block && isSurelyCut) return findByBlock(claim, block);
    const finding = findByAddress(claim);
    if (finding.verification !== 'spoofed') return finding;
    if (block) return unverifiable('The address ends in zeros, so it may have been shortened.');
    if (!isOperators(claim)) return finding;
    const reason = `The address is one that ${claim.verifier.operator} uses for another bot.`;
    return { verification: 'unconfirmed', reason };
  }

  function find(
    ip: string | null,
    verifierId: string,
    timeMs: number,
    asn: number | null,
  ): Finding {
    const verifier = verifierAt(verifierId, timeMs);
    if (!verifier) return NO_METHOD;
    if (!ip) return unverifiable('The log holds no address.');
    const block = blockOf(ip);
    const address = parseAddress(ip) ?? block?.first;
    if (address === undefined) return unverifiable('The log holds a host name, not an address.');
    const hidden = findHiddenClient(ip, address);
    if (hidden) return hidden;
    if (verifier.ownNetwork) return findByNetwork(asn, verifier);
    const claim = { ip, address, verifierId, verifier, timeMs };
    const finding = weigh(claim, block);
    const isDoubtful = asn !== null && !block && !verifier.listMayBePartial && !isOperators(claim);
    return isDoubtful ? withNetworkDoubt(finding, asn, verifier.operator) : finding;
  }

  return (ip, verifierId, timeMs, asn = null) => {
    const { verification, reason } = find(ip, verifierId ?? '', timeMs, asn);
    const hostname = hostnameOf(dns.get(ip ?? ''), verifierAt(verifierId, timeMs));
    return { verification, reason, hostname };
  };
}
