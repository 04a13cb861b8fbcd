import type { Vector } from 'apache-arrow';
import type { Connection, Pause } from '../engine/connection.ts';
import { numberColumn } from '../engine/to-arrow.ts';
import type { Row } from '../rows.ts';
import { dictionaryTable } from '../sql/table-names.ts';
import { RateCounter } from './rate-counter.ts';
import { RATES_TABLE, type RateRequest, takeRateRequest } from './rate-request.ts';

const AGENT_RANKS = `
  SELECT list(rank ORDER BY id)
  FROM (SELECT id, (row_number() OVER (ORDER BY text))::INTEGER AS rank FROM ${dictionaryTable('agent')})`;

/** Runs one of our own queries, first counting any rates that it asks for. */
export async function runWithRates(
  connection: Connection,
  marked: string,
  pause: Pause,
): Promise<Row[]> {
  const { query, request } = takeRateRequest(marked);
  if (!request) return connection.run(query, pause);
  try {
    await fillRates(connection, request, pause);
    return await connection.run(query, pause);
  } finally {
    connection.tryNow(`DROP TABLE IF EXISTS ${RATES_TABLE}`);
  }
}

async function fillRates(
  connection: Connection,
  request: RateRequest,
  pause: Pause,
): Promise<void> {
  const counter = new RateCounter(request.addressCount);
  for (const scan of request.scans) {
    const [addresses, seconds, agents] = await listsOf(connection, scan, pause);
    if (!addresses || !seconds || !agents) continue;
    counter.add({
      addresses: addresses.toArray(),
      seconds: seconds.toArray(),
      agents: agents.toArray(),
    });
  }
  const [ranks] = await listsOf(connection, AGENT_RANKS, pause);
  const rates = counter.finish(ranks?.toArray());

  connection.now(`CREATE TEMP TABLE ${RATES_TABLE} (
    address_key INTEGER, requests BIGINT, peak_rps BIGINT, peak_rpm BIGINT, seconds BIGINT, agent_key INTEGER
  )`);
  if (rates.address.length === 0) return;
  const { address, requests, peakPerSecond, peakPerMinute, seconds, mainAgent } = rates;
  const columns = [address, requests, peakPerSecond, peakPerMinute, seconds, mainAgent];
  connection.insertColumns(
    RATES_TABLE,
    columns.map((values) => numberColumn(values)),
  );
}

/** The lists in a query's one row. Rows come 2,048 at a time, where a list comes as one array. */
async function listsOf(
  connection: Connection,
  query: string,
  pause: Pause,
): Promise<(Vector | null)[]> {
  let lists: (Vector | null)[] = [];
  for await (const batch of connection.stream(query, pause)) {
    lists = batch.schema.fields.map((_field, index) => batch.getChildAt(index)?.get(0) ?? null);
  }
  return lists;
}
