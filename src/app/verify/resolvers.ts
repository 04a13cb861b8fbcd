import { KNOWN_CRAWLER_NAMES } from '../../../bots/dns/known-crawlers.ts';
import { PUBLIC_RESOLVERS, type Resolver } from '../../../bots/dns/resolvers.ts';
import type { Helper } from '../shell/helper-client.ts';

interface OfferedResolver extends Resolver {
  /** Who learns what, as the user is told before agreeing. */
  recipient: string;
}

/** What every run sends besides the log's addresses, as the user is told before agreeing. */
export const RESOLVER_TRIAL = `Before them, a fixed address each of ${KNOWN_CRAWLER_NAMES}, to test the resolver.`;

const ONWARD = 'It asks the name servers of whoever holds each address.';

/** The helper comes first where there is one, since it brings in no further company. */
export function resolversWith({ dohUrl }: Helper): OfferedResolver[] {
  const publicOnes = PUBLIC_RESOLVERS.map((resolver) => ({
    ...resolver,
    recipient: `${resolver.label}, at ${new URL(resolver.url).host}, which also sees your own address. ${ONWARD}`,
  }));
  if (!dohUrl) return publicOnes;
  const recipient =
    `The Crawltrail helper at ${new URL(dohUrl).host}, and from there its DNS server, ` +
    `which is usually your internet provider’s. ${ONWARD}`;
  return [{ id: 'helper', label: 'The Crawltrail helper', url: dohUrl, recipient }, ...publicOnes];
}
