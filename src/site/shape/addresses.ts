import { isPrivateAddress, NetworkSet } from '../../../bots/addresses.ts';
import { CDNS, cdnAt } from '../../../bots/cdns.ts';
import { OWN_AGENT_PATTERN, WORDPRESS_SITE } from '../../../bots/noise/own-agents.ts';
import { blockOf } from '../../../bots/verification/shortened.ts';
import { groupBy, largestBy, shareWhere } from '../../platform/collections.ts';
import type { SampledRequest } from './sampled-request.ts';

/** How far the log's addresses are its visitors' own. */
export interface AddressQuality {
  /** The share of requests that have a proxy's address, or 0 if it is too small to matter. */
  hiddenShare: number;
  /** The CDN that hides most of those. Null if it is a proxy of the site's own, or there is none. */
  hiddenBy: string | null;
  /** The host has cut off the end of each address. */
  isAnonymised: boolean;
}

/** Fewer can be people behind iCloud Private Relay, or a colleague on the office network. */
const TELLING_SHARE = 0.25;
/** Only one real address in 256 ends in a zero, so this many that do must have been shortened. */
const FEWEST_ADDRESSES = 3;
const OWN_AGENT = new RegExp(`${OWN_AGENT_PATTERN}|${WORDPRESS_SITE}`, 'i');

export function judgeAddresses(
  sample: readonly SampledRequest[],
  proxies: string[],
): AddressQuality {
  const trusted = new NetworkSet(proxies);
  const clients = sample.flatMap(({ ip, agent }) =>
    ip === null || OWN_AGENT.test(agent ?? '') ? [] : { ip, agent },
  );
  const withCdn = clients.map(({ ip, agent }) => ({
    ip,
    cdn: cdnAt(ip) ?? CDNS.find((cdn) => cdn.agent === agent) ?? null,
  }));
  const hidden = withCdn.filter(({ ip, cdn }) => cdn || isPrivateAddress(ip) || trusted.has(ip));
  const share = hidden.length / Math.max(1, clients.length);
  const [[commonest] = []] = largestBy(
    groupBy(hidden, ({ cdn }) => cdn),
    ([, of]) => of.length,
  );

  const addresses = [...new Set(clients.map(({ ip }) => ip))];
  return {
    hiddenShare: share >= TELLING_SHARE ? share : 0,
    hiddenBy: share >= TELLING_SHARE ? (commonest?.name ?? null) : null,
    isAnonymised:
      addresses.length >= FEWEST_ADDRESSES &&
      shareWhere(addresses, (ip) => blockOf(ip) !== null) >= 0.8,
  };
}
