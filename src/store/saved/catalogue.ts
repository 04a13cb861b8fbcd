import { createStore, del, get, set, type UseStore, values } from 'idb-keyval';

/**
 * A kept analysis, as the list shows it. It is written only after the analysis is whole on disk,
 * so an import that was cut short is never listed.
 */
export interface CatalogueEntry {
  formatVersion: number;
  id: string;
  name: string;
  /** ISO 8601, as are the times below. */
  createdAt: string;
  firstTime: string | null;
  lastTime: string | null;
  timeZone: string;
  requestCount: number;
}

let store: UseStore | undefined;

function entries(): UseStore {
  store ??= createStore('crawltrail-analyses', 'entries');
  return store;
}

/** Newest first. */
export async function listEntries(): Promise<CatalogueEntry[]> {
  const all = await values<CatalogueEntry>(entries());
  return all.sort((one, other) => other.createdAt.localeCompare(one.createdAt));
}

export function findEntry(id: string): Promise<CatalogueEntry | undefined> {
  return get(id, entries());
}

export function saveEntry(entry: CatalogueEntry): Promise<void> {
  return set(entry.id, entry, entries());
}

export function removeEntry(id: string): Promise<void> {
  return del(id, entries());
}
