import { HOSTING_ASNS } from '../networks/hosting.ts';
import type { Finding } from './verdict.ts';
import type { Verifier } from './verifiers.ts';

/** Never accuses: the table has errors, and says nothing of the day of the request. */
export function findByNetwork(asn: number | null, { operator, ownNetwork }: Verifier): Finding {
  const network = `${operator}’s own network, AS${ownNetwork}`;
  if (asn === ownNetwork) return { verification: 'verified', reason: `In ${network}.` };
  const reason =
    asn === null ? 'No network table says whose address this is.' : `Not in ${network}.`;
  return { verification: 'unconfirmed', reason };
}

const GOOGLE_ASNS = [15169, 19527, 36040, 139190];

/** The operators that crawl only from data centres, with any networks of their own. */
const OWN_ASNS: Record<string, number[]> = {
  Amazon: [],
  Anthropic: [399358, 401551],
  Apple: [714, 6185],
  DuckDuckGo: [],
  Google: [],
  // 58593 runs Azure in China, and holds one of bingbot's ranges.
  Microsoft: [8068, 8069, 58593],
  OpenAI: [],
  Perplexity: [],
};

/** Says so if an open claim comes from the wrong kind of network. The verdict stays as it is. */
export function withNetworkDoubt(finding: Finding, asn: number | null, operator: string): Finding {
  const own = OWN_ASNS[operator];
  if (finding.verification !== 'unconfirmed' || asn === null || !own) return finding;
  if ([own, GOOGLE_ASNS, HOSTING_ASNS].some((asns) => asns.includes(asn))) return finding;
  const doubt = `Unlikely to be real: its network is neither ${operator}’s nor a large cloud.`;
  return { ...finding, reason: `${doubt} ${finding.reason}` };
}
