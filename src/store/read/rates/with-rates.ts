import { numberColumn } from '../../engine/columns.ts';
import type { Connection, Pause } from '../../engine/connection.ts';
import { columnOf, numbersOf } from '../../engine/result-batch.ts';
import { dictionaryTable } from '../../model/table-names.ts';
import { RATES_TABLE, type RateRequest } from '../query.ts';
import { RateCounter } from './rate-counter.ts';

/** Does some work while `RATES_TABLE` holds the rates, if any are asked for. */
export async function withRates<T>(
  connection: Connection,
  rates: RateRequest | undefined,
  pause: Pause,
  work: () => Promise<T>,
): Promise<T> {
  if (!rates) return work();
  try {
    await fillRates(connection, rates, pause);
    return await work();
  } finally {
    await connection.tryRun(`DROP TABLE IF EXISTS ${RATES_TABLE}`);
  }
}

async function fillRates(
  connection: Connection,
  request: RateRequest,
  pause: Pause,
): Promise<void> {
  const counter = new RateCounter(request.addressCount);
  for await (const batch of connection.stream(request.scan, pause)) {
    counter.add(batch.rowCount, {
      addresses: numbersOf(columnOf(batch, 0), Int32Array),
      seconds: numbersOf(columnOf(batch, 1), Uint32Array),
      agents: numbersOf(columnOf(batch, 2), Int32Array),
    });
  }
  const rates = counter.finish(await agentRanks(connection, pause));

  await connection.run(`CREATE TEMP TABLE ${RATES_TABLE} (
    address_key INTEGER, requests BIGINT, peak_rps BIGINT, peak_rpm BIGINT, seconds BIGINT, agent_key INTEGER
  )`);
  if (rates.address.length === 0) return;
  const { address, requests, peakPerSecond, peakPerMinute, seconds, mainAgent } = rates;
  const columns = [address, requests, peakPerSecond, peakPerMinute, seconds, mainAgent];
  await connection.insertColumns(
    RATES_TABLE,
    columns.map((values) => numberColumn(values)),
  );
}

/** By agent id, its place in alphabetical order. */
async function agentRanks(connection: Connection, pause: Pause): Promise<number[]> {
  const ranks: number[] = [];
  let rank = 0;
  const inOrder = `SELECT id FROM ${dictionaryTable('agent')} ORDER BY text`;
  for await (const batch of connection.stream(inOrder, pause)) {
    for (const id of numbersOf(columnOf(batch, 0), Int32Array)) ranks[id] = rank++;
  }
  return ranks;
}
