import { parseAddress } from '../../../bots/addresses.ts';
import { cdnAt } from '../../../bots/cdns.ts';
import { groupBy } from '../../platform/collections.ts';
import { SOME_LAST_HOPS } from '../../store/derived/chain-clients.ts';
import { count } from '../../store/read/requests/requests.ts';
import { conditionsOf } from '../filter/conditions.ts';
import type { Filter } from '../filter/filter.ts';
import { SPOOFED, scopeOf } from '../parts/scopes.ts';
import type { Inquiry } from '../report.ts';
import type { Refusal, Restoration } from './fix.ts';
import type { RehearsedFix } from './rehearsal.ts';
import { narrowedFrom } from './rehearsal.ts';
import { bystanderKindOf, clientsIn, refusedBy, rehearsalOf } from './rehearse.ts';

export interface AddressRefusal {
  /** Those of the candidates that nobody else uses, in their order. */
  addresses: string[];
  /** One fix, for the first of those, or none if there are none. */
  fixes: RehearsedFix[];
  /** Those whose only bystanders are people, as an office's are. */
  ofPeople: string[];
}

/** A longer rule is for a firewall, which takes the exported list. */
export const MOST_IN_A_RULE = 50;

function refusalOf(addresses: string[]): Refusal {
  return { action: 'refuse', clients: { by: 'address', addresses }, paths: null };
}

/** For the proxy that the log's forwarded addresses came through, if it has any. */
async function restorationFor(inquiry: Inquiry): Promise<Restoration | undefined> {
  if (!inquiry.context.facts.hasChains) return undefined;
  const [proxy] = await inquiry.rows(
    () =>
      `FROM (${SOME_LAST_HOPS}) WHERE is_proxy(ip) GROUP BY ip ORDER BY count(*) DESC, ip LIMIT 1`,
    [],
  );
  return proxy && { action: 'restore', cdn: cdnAt(String(proxy.ip)) };
}

/** Refuses the addresses that made the `meant` requests, but for any that has a bystander. */
export async function refuseAddresses(
  inquiry: Inquiry,
  candidates: readonly string[],
  meant: Filter,
): Promise<AddressRefusal> {
  // A shortened address stands for a whole block of clients.
  const whole = inquiry.context.facts.addresses.isAnonymised
    ? []
    : candidates.filter((ip) => parseAddress(ip) !== null);
  if (whole.length === 0) return { addresses: [], fixes: [], ofPeople: [] };

  const clients = await clientsIn(inquiry, refusedBy(refusalOf(whole)), conditionsOf(meant), true);
  const bystandersAt = groupBy(clients.filter(bystanderKindOf), ({ ip }) => ip);
  const addresses = whole.filter((ip) => !bystandersAt.has(ip));
  const ofPeople = whole.filter((ip) =>
    bystandersAt.get(ip)?.every((client) => bystanderKindOf(client) === 'people'),
  );
  if (addresses.length === 0) return { addresses, fixes: [], ofPeople };

  const inRule = addresses.slice(0, MOST_IN_A_RULE);
  const refused = clients.filter(({ ip = '' }) => inRule.includes(ip));
  const rehearsal = narrowedFrom(rehearsalOf(clients), rehearsalOf(refused));
  const restoration = await restorationFor(inquiry);
  return { addresses, fixes: [{ fix: refusalOf(inRule), rehearsal, restoration }], ofPeople };
}

/** For the addresses that posed as a bot under the filter, busiest first. */
export async function refuseSpoofers(inquiry: Inquiry): Promise<AddressRefusal> {
  const spoofers = await inquiry.rows(
    (requests) =>
      `${requests.group({ ...scopeOf(SPOOFED), by: ['ip'], measures: { requests: count() } })} ORDER BY requests DESC, ip`,
  );
  const addresses = spoofers.map(({ ip }) => String(ip));
  return refuseAddresses(inquiry, addresses, SPOOFED);
}
