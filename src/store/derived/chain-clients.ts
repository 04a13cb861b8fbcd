import definition from 'virtual:definition';
import { chooseClient, NetworkSet } from '../../../bots/addresses.ts';
import { fill } from '../engine/work.ts';
import type { Facts } from '../model/analysis-info.ts';
import { column, dictionaryJoin, type StoredColumn, textColumn } from '../model/column.ts';
import { dictionaryTable } from '../model/table-names.ts';
import { derivedTable } from './derived-table.ts';

const TABLE = 'stored.chain_clients';
const ADDRESSES = dictionaryTable('address');

export const JOIN_CHAINS = `LEFT JOIN ${TABLE} ON chain_clients.address_id = hits.address_id`;

/** The `ip` from which some of the chains reached the server: the last of each. */
export const SOME_LAST_HOPS = `SELECT string_split(text, ', ')[-1] AS ip FROM ${ADDRESSES}
  WHERE contains(text, ', ') ORDER BY id LIMIT 1000`;

/** Gives all the chains of one client a single id: that of its bare address, if the log has it. */
const NUMBER_CLIENTS = `
  CREATE OR REPLACE TABLE ${TABLE} AS
  SELECT address_id, coalesce(bare.id, first_id) AS client_id, ip
  FROM ${TABLE}
  JOIN (SELECT ip, min(address_id) AS first_id FROM ${TABLE} GROUP BY ip) USING (ip)
  LEFT JOIN ${ADDRESSES} AS bare ON bare.text = ip`;

/** The client in each chain of proxies. */
export const chainClients = derivedTable({
  name: TABLE,
  definition,
  columns: 'address_id INTEGER, client_id INTEGER, ip VARCHAR',
  reads: [],
  inputs: ({ proxies }) => proxies,
  async build(work, proxies): Promise<void> {
    const trusted = new NetworkSet(proxies);
    const chains = `SELECT id, text FROM ${ADDRESSES} WHERE contains(text, ', ')`;
    const chainCount = await fill(work, TABLE, chains, ({ id, text }) => {
      const client = chooseClient(String(text).split(', '), trusted);
      return [Number(id), Number(id), client];
    });
    if (chainCount > 0) await work.writer.run(NUMBER_CLIENTS, work.pause);
  },
  gives: {
    ip: {
      type: 'VARCHAR',
      meaning: "The client's address, or its host name if the log has that",
      stored: ({ facts }) =>
        facts.hasChains
          ? column(
              'coalesce(chain_clients.ip, address_of.text)',
              dictionaryJoin('address'),
              JOIN_CHAINS,
            )
          : textColumn('address'),
    },
  },
});

/** An id in the dictionary of addresses that is the same for all of one client's requests. */
export function clientId({ hasChains }: Pick<Facts, 'hasChains'>): StoredColumn {
  return hasChains
    ? column('coalesce(chain_clients.client_id, hits.address_id)', JOIN_CHAINS)
    : column('hits.address_id');
}

/** The dictionary of addresses, with each chain's client in its place. */
export const CLIENT_TEXTS = `(SELECT id, coalesce(ip, text) AS text FROM ${ADDRESSES}
  LEFT JOIN ${TABLE} ON address_id = id)`;
