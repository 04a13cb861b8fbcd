import definition from 'virtual:definition';
import type { StoredColumn } from '../model/column.ts';
import { agentBots, JOIN_BOTS } from './agent-bots.ts';
import { derivedTable } from './derived-table.ts';
import { NOISE, NOISY_ADDRESS_HITS, noisyClients, QUIET_ADDRESS_HITS } from './noisy-clients.ts';

export const TRAFFIC = 'stored.traffic';
export const TRAFFIC_SLOT_SECONDS = 900;

/** Totals shaped like `hits`: by quarter hour, bot, host, status and noise, with a `hit_count`. */
export const traffic = derivedTable({
  name: TRAFFIC,
  definition,
  columns: `second UINTEGER, millisecond USMALLINT, agent_id INTEGER, is_bot BOOLEAN,
    host_id INTEGER, status INTEGER, noise VARCHAR, hit_count BIGINT, bytes BIGINT`,
  reads: [agentBots, noisyClients],
  inputs: ({ assumedZone }) => assumedZone,
  async build({ writer, pause }): Promise<void> {
    // Apart, so that most requests are spared the joins that tell noise.
    const parts = [totalsOf(QUIET_ADDRESS_HITS), totalsOf(NOISY_ADDRESS_HITS, NOISE)];
    await writer.run(`INSERT INTO ${TRAFFIC} ${parts.join(' UNION ALL ')}`, pause);
  },
});

function totalsOf(hits: string, noise?: StoredColumn): string {
  // A constant among the keys would slow the grouping by a third.
  const keys = [
    `second // ${TRAFFIC_SLOT_SECONDS} AS slot`,
    'first_alike_id AS agent_id',
    'host_id',
    'status',
  ];
  if (noise) keys.push(`${noise.value} AS noise`);
  return `
    SELECT slot * ${TRAFFIC_SLOT_SECONDS}, 0, agent_id, bot IS NOT NULL, host_id, status,
      ${noise ? 'noise' : 'NULL'}, hit_count, bytes
    FROM (
      SELECT ${keys.join(', ')}, count(*) AS hit_count, sum(bytes) AS bytes
      FROM ${hits} AS hits ${JOIN_BOTS} ${noise?.joins.join(' ') ?? ''}
      GROUP BY ALL
    ) JOIN ${agentBots.name} USING (agent_id)`;
}
