import { cdnNamed } from '../../../bots/cdns.ts';
import { distinct, type GroupKey, type Requests } from '../../store/read/requests/requests.ts';
import { type Filter, is } from '../filter/filter.ts';
import { scopeOf } from '../parts/scopes.ts';
import type { ReportContext } from '../report.ts';

// Telling clients apart, also where a proxy hides their addresses.

/** What fewer clients meet may be their own doing, as a scanner's errors are. */
export const SEVERAL_CLIENTS = 3;

/** A row for each group of these requests, with its `clients`. A log that cannot tell has several. */
export function clientCounts(
  requests: Requests,
  { facts }: ReportContext,
  terms: Filter,
  by: GroupKey[],
): string {
  const measures = { ips: distinct('ip'), agents: distinct('user_agent') };
  const isHidden = !facts.has.addresses || facts.addresses.hiddenShare > 0;
  const toldByAgent = facts.has.agents ? 'agents' : SEVERAL_CLIENTS;
  return `SELECT *, ${isHidden ? `greatest(ips, ${toldByAgent})` : 'ips'} AS clients
    FROM (${requests.group({ ...scopeOf(terms), by, measures })})`;
}

/** The requests whose address is that of the proxy which hides the clients. Null if none does. */
export function hiddenTerms({ facts }: ReportContext): Filter | null {
  if (facts.addresses.hiddenShare === 0) return null;
  const cdn = cdnNamed(facts.addresses.hiddenBy);
  if (!cdn) return [is('client', 'proxy')];
  return [cdn.agent ? is('agent', cdn.agent) : is('network', cdn.name)];
}

export function proxyName({ facts }: ReportContext): string {
  return facts.addresses.hiddenBy ?? 'your proxy';
}
