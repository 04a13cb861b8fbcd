import definition from 'virtual:definition';
import { NULL_ID } from '../../ingest/batch.ts';
import type { SampledRequest } from '../../site/shape/sampled-request.ts';
import type { Work } from '../engine/work.ts';
import { narrowedJoin } from '../model/column.ts';
import { HITS } from '../model/table-names.ts';
import { agentBots, JOIN_BOTS } from './agent-bots.ts';
import { chainClients, JOIN_CHAINS } from './chain-clients.ts';
import { derivedTable } from './derived-table.ts';

const TABLE = 'stored.sample';
const STRETCHES = 4;
const STRETCH_ROWS = 1500;
const LONGEST_URL = 2000;
/** A smaller log is taken whole. */
const SMALL_LOG_ROWS = 12_000;

/** A query for evenly spaced runs of a table's rows, or all of a small one, with their `place`. */
export async function stretchesOf({ writer }: Work, table: string): Promise<string> {
  const [{ rows } = {}] = await writer.run(`SELECT count(*) AS rows FROM ${table}`);
  const step = Math.floor(Number(rows) / STRETCHES);
  const all = `SELECT rowid AS place, * FROM ${table}`;
  if (Number(rows) <= SMALL_LOG_ROWS) return all;
  const starts = Array.from({ length: STRETCHES }, (_, index) => index * step);
  return starts
    .map((start) => `${all} WHERE rowid >= ${start} AND rowid < ${start + STRETCH_ROWS}`)
    .join(' UNION ALL ');
}

/** The start of a URL tells its kind. `left` is several times as quick as a slice. */
export function clipped(url: string): string {
  return `left(${url}, ${LONGEST_URL})`;
}

/** A few thousand requests with their texts, for what is too dear to work out from them all. */
export const sample = derivedTable({
  name: TABLE,
  definition,
  columns: `place BIGINT, second UINTEGER, ip VARCHAR, agent VARCHAR, "botCategory" VARCHAR,
    method VARCHAR, url VARCHAR, status INTEGER, bytes BIGINT, referer VARCHAR, resource VARCHAR`,
  reads: [agentBots, chainClients],
  inputs: () => null,
  async build(work): Promise<void> {
    const texts = (['address', 'agent', 'method', 'url', 'referer'] as const).map((name) =>
      narrowedJoin(name, 'hits'),
    );
    await work.writer.run(
      `INSERT INTO ${TABLE}
      WITH hits AS MATERIALIZED (FROM (${await stretchesOf(work, HITS)}) WHERE url_id <> ${NULL_ID})
      SELECT place, second, coalesce(chain_clients.ip, address_of.text), agent_of.text, category,
        method_of.text, ${clipped('url_of.text')}, status, bytes, ${clipped('referer_of.text')},
        resources.name
      FROM hits ${texts.join(' ')} ${JOIN_BOTS} ${JOIN_CHAINS}
      JOIN internal.resources ON resources.id = hits.resource_id`,
      work.pause,
    );
  },
});

export async function readSample({ reader, pause }: Work): Promise<SampledRequest[]> {
  const rows = await reader.run(`FROM ${TABLE} ORDER BY place`, pause);
  return rows as unknown as SampledRequest[];
}
