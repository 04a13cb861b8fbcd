import definition from 'virtual:definition';
import { column, type StoredColumn } from '../model/column.ts';
import { HITS } from '../model/table-names.ts';
import { agentBots } from './agent-bots.ts';
import { chainClients } from './chain-clients.ts';
import { derivedTable } from './derived-table.ts';
import {
  NOT_HTTP,
  noisyClientsSql,
  SUSPECT_ADDRESSES,
  SUSPECTS_TABLE,
} from './noisy-clients-sql.ts';
import { ownDomainsIn, siteShape } from './site-shape.ts';
import { JOIN_SUSPECT_URLS, suspectUrls } from './suspect-urls.ts';
import { verdicts } from './verdicts.ts';

const TABLE = 'stored.noisy_clients';
const JOIN = `LEFT JOIN ${TABLE} ON noisy_clients.address_id = hits.address_id
  AND noisy_clients.agent_id = hits.agent_id`;

const NOISY_ADDRESSES = `SELECT address_id FROM ${TABLE}`;
/** Between them they hold every request. Only the first can hold noise, and it is far the smaller. */
export const NOISY_ADDRESS_HITS = `(SELECT rowid, * FROM ${HITS} WHERE address_id IN (${NOISY_ADDRESSES}))`;
export const QUIET_ADDRESS_HITS = `(FROM ${HITS} ANTI JOIN (${NOISY_ADDRESSES}) USING (address_id))`;

export const NOISE: StoredColumn = column(
  `CASE
    WHEN noisy_clients.address_id IS NULL THEN NULL
    WHEN is_self THEN 'self'
    WHEN hits.method_id = post_id
      AND ((role = 'form' AND guesses_forms) OR (role = 'rpc' AND guesses_rpc)) THEN 'login'
    WHEN is_scanner OR role = 'probe' OR ${NOT_HTTP} THEN 'probe'
  END`,
  JOIN,
  JOIN_SUSPECT_URLS,
);

/** Each address and agent that made any noise. A verified crawler has no row, so it makes none. */
export const noisyClients = derivedTable({
  name: TABLE,
  definition,
  // `post_id` is the same in every row. It spares each query a join to the methods.
  columns: `address_id INTEGER, agent_id INTEGER, is_self BOOLEAN, is_scanner BOOLEAN,
    guesses_forms BOOLEAN, guesses_rpc BOOLEAN, post_id INTEGER`,
  reads: [agentBots, chainClients, siteShape, suspectUrls, verdicts],
  inputs: ({ proxies }) => proxies,
  async build({ writer, pause }, proxies): Promise<void> {
    await writer.run(`CREATE OR REPLACE TABLE ${SUSPECTS_TABLE} AS ${SUSPECT_ADDRESSES}`, pause);
    if ((await writer.run(`FROM ${SUSPECTS_TABLE} LIMIT 1`)).length > 0) {
      await writer.run(
        `INSERT INTO ${TABLE} ${noisyClientsSql(proxies, await ownDomainsIn(writer))}`,
        pause,
      );
    }
    await writer.run(`DROP TABLE ${SUSPECTS_TABLE}`);
  },
  gives: {
    noise: {
      type: 'VARCHAR',
      meaning: 'probe, login (password guessing) or self; NULL for ordinary traffic',
      stored: ({ facts }) => (facts.noiseCount > 0 ? NOISE : column('NULL::VARCHAR')),
    },
  },
});
