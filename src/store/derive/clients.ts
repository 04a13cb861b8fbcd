import { chooseClient, NetworkSet } from '../../../bots/addresses.ts';
import { dictionaryTable } from '../sql/table-names.ts';
import { refill, type Work } from './work.ts';

/** Chooses the client in each chain of proxies. */
export async function chooseClients(work: Work, trustedProxies: string[]): Promise<void> {
  const trusted = new NetworkSet(trustedProxies);
  const chains = `SELECT id, text FROM ${dictionaryTable('address')} WHERE contains(text, ', ')`;
  await refill(work, 'stored.chain_clients', chains, ({ id, text }) => [
    Number(id),
    chooseClient(String(text).split(', '), trusted),
  ]);
}
