import { parseNetwork } from '../../../bots/addresses.ts';
import type { Requests } from '../../store/sql/requests.ts';
import { dictionaryTable } from '../../store/sql/table-names.ts';
import type { AnalysisReader } from '../analysis-reader.ts';

export interface ChainExample {
  /** The forwarded list, then the address that connected. */
  hops: string[];
  client: string;
  requests: number;
}

const EXAMPLES = 6;

/** A proxy that is wrongly taken for the client is among the busiest, so those make the examples. */
function busiestChains(requests: Requests): string {
  return `
    SELECT arg_max(text, requests) AS chain, ip, sum(requests) AS requests
    FROM (
      SELECT address_id, count(*) AS requests FROM (${requests.rows({ select: 'address_id' })})
      GROUP BY address_id
    )
    JOIN stored.chain_clients USING (address_id)
    JOIN ${dictionaryTable('address')} ON id = address_id
    GROUP BY ip ORDER BY 3 DESC, ip LIMIT ${EXAMPLES}`;
}

/** The busiest clients behind proxies, each with its commonest chain. */
export async function chainExamples(
  reader: AnalysisReader,
  signal?: AbortSignal,
): Promise<ChainExample[]> {
  const rows = await reader.selectRows(busiestChains, [], { signal });
  return rows.map(({ chain, ip, requests }) => ({
    hops: String(chain).split(', '),
    client: String(ip),
    requests: Number(requests),
  }));
}

/** Addresses and ranges as people paste them. Throws, naming the first that is neither. */
export function parseProxyList(text: string): string[] {
  const entries = text
    .replace(/#.*/g, '')
    .split(/[\s,;]+/)
    .filter(Boolean);
  for (const entry of entries) parseNetwork(entry);
  return [...new Set(entries)];
}
