import type { Connection } from '../engine/connection.ts';
import { DAY_SECONDS, type Span } from '../sql/zone-steps.ts';
import { HITS } from './table-names.ts';

/** The stored requests' period, widened to hold their times on any zone's clock. */
export async function spanOfHits(connection: Connection): Promise<Span> {
  const [row] = await connection.run(
    `SELECT min(second) AS first, max(second) AS last FROM ${HITS}`,
  );
  const margin = 2 * DAY_SECONDS;
  return { first: Number(row?.first) - margin, last: Number(row?.last) + margin };
}
