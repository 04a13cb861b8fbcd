import { findAddressesToLookUp } from '../../reports/lookups/open-claims.ts';
import { currentAnalysis } from '../analysis/open-analysis.ts';
import { sharedKnowledge } from '../analysis/shared-knowledge.ts';
import type { Helper } from '../shell/helper-client.ts';
import { startLookUp } from './look-up.ts';
import { lookUpState } from './look-up-state.ts';
import { fetchNetworkTable, HAS_BUNDLED_NETWORK_TABLE } from './network-table.ts';
import { fetchAllRangeLists } from './range-lists.ts';

/** How many addresses go to a resolver unless the user asks for more. */
export const USUAL_LOOK_UPS = 1_000;

export function offersNetworkTable(helper: Helper): boolean {
  return helper.canFetchNetworkTable || HAS_BUNDLED_NETWORK_TABLE;
}

/**
 * All that this set-up allows. The lists go first, so that an address which they settle is sent
 * nowhere. Call it only once the user has agreed. Resolves with a remark on each step that failed.
 */
export async function verifyAll(helper: Helper, resolverUrl: string): Promise<string[]> {
  const { id } = currentAnalysis().state;
  const failures = helper.canFetchRangeLists ? (await fetchAllRangeLists()).failures : [];
  const unfetched = failures.map(({ source }) => source.label);
  const { dns, networks } = await sharedKnowledge();
  if (!networks && offersNetworkTable(helper)) {
    await fetchNetworkTable().catch(() => unfetched.push('the network table'));
  }
  const remarks = unfetched.length > 0 ? [`Could not be fetched: ${unfetched.join(', ')}.`] : [];
  const addresses = await findAddressesToLookUp(currentAnalysis().reader, dns);
  // The user agreed to send this analysis's addresses, and no other's.
  if (addresses.length > 0 && currentAnalysis().state.id === id) {
    await startLookUp(addresses.slice(0, USUAL_LOOK_UPS), resolverUrl);
    const problem = lookUpState.getState()?.problem;
    if (problem) remarks.push(problem);
  }
  return remarks;
}
