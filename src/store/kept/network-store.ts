import { delMany, get, keys, set } from 'idb-keyval';
import type { NetworkTable } from '../../../bots/networks/table.ts';
import type { NetworkTables } from '../host.ts';
import { storeIfAllowed } from './knowledge-database.ts';

// A table is kept under its digest, so the one in use is intact until its successor is applied.
const ANY_TABLE = 'networks/';
/** A release that lays the table out otherwise takes a new number, and finds this one absent. */
const PREFIX = `${ANY_TABLE}1/`;

/** For browsers that refuse IndexedDB, where the table lasts as long as the store's worker. */
const unsaved = new Map<string, NetworkTable>();

export const browserNetworkTables: NetworkTables = {
  has: hasNetworkTable,
  load: loadNetworkTable,
  save: saveNetworkTable,
  deleteExcept: deleteNetworkTablesExcept,
};

async function saveNetworkTable(digest: string, table: NetworkTable): Promise<void> {
  const kept = await storeIfAllowed();
  if (kept) await set(PREFIX + digest, table, kept);
  else unsaved.set(PREFIX + digest, table);
}

async function hasNetworkTable(digest: string): Promise<boolean> {
  return (await keptKeys()).includes(PREFIX + digest);
}

async function loadNetworkTable(digest: string): Promise<NetworkTable | null> {
  const kept = await storeIfAllowed();
  if (!kept) return unsaved.get(PREFIX + digest) ?? null;
  return (await get<NetworkTable>(PREFIX + digest, kept).catch(() => null)) ?? null;
}

async function deleteNetworkTablesExcept(digest: string | null): Promise<void> {
  const unused = (await keptKeys()).filter((key) => digest === null || key !== PREFIX + digest);
  const kept = await storeIfAllowed();
  if (kept) await delMany(unused, kept);
  for (const key of unused) unsaved.delete(key);
}

async function keptKeys(): Promise<string[]> {
  const kept = await storeIfAllowed();
  const all = kept ? await keys<string>(kept).catch(() => []) : [...unsaved.keys()];
  return all.filter((key) => key.startsWith(ANY_TABLE));
}
