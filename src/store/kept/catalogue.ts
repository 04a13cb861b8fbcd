import { createStore, del, entries, get, type UseStore, update } from 'idb-keyval';
import * as v from 'valibot';
import { FORMAT_VERSION } from '../model/format-version.ts';

const Time = v.pipe(v.string(), v.isoTimestamp());

/** What the list says of an analysis without opening it. */
const Summary = v.object({
  firstTime: v.nullable(Time),
  lastTime: v.nullable(Time),
  timeZone: v.string(),
  requestCount: v.number(),
  botsOnly: v.boolean(),
});
export type Summary = v.InferOutput<typeof Summary>;

/** Every field has a fallback, so that a damaged or newer entry can still be listed and deleted. */
const Entry = v.object({
  formatVersion: v.fallback(v.number(), FORMAT_VERSION),
  name: v.fallback(v.string(), 'Unnamed analysis'),
  createdAt: v.fallback(Time, new Date(0).toISOString()),
  summary: v.fallback(v.nullable(Summary), null),
  /** What its overview is drawn from while DuckDB starts, as JSON. */
  preview: v.fallback(v.optional(v.string()), undefined),
});

/**
 * A kept analysis, as the list shows it. It is written only after the analysis is whole on disk,
 * so an import that was cut short is never listed.
 */
export type CatalogueEntry = v.InferOutput<typeof Entry> & { id: string };

let store: UseStore | undefined;

function catalogue(): UseStore {
  store ??= createStore('crawltrail-analyses', 'entries');
  return store;
}

function entryOf(id: string, stored: unknown): CatalogueEntry {
  const fields = typeof stored === 'object' ? stored : null;
  return { ...v.parse(Entry, { ...fields }), id };
}

/** False where the browser refuses IndexedDB. The rest of this module then rejects. */
export async function hasCatalogue(): Promise<boolean> {
  try {
    await catalogue()('readonly', () => {});
    return true;
  } catch {
    return false;
  }
}

/** Newest first. Empty where nothing can be kept. */
export async function listEntries(): Promise<CatalogueEntry[]> {
  if (!(await hasCatalogue())) return [];
  const all = await entries<string, unknown>(catalogue());
  return all
    .map(([id, stored]) => entryOf(id, stored))
    .sort((one, other) => other.createdAt.localeCompare(one.createdAt));
}

export async function findEntry(id: string): Promise<CatalogueEntry | undefined> {
  const stored = await get(id, catalogue());
  return stored === undefined ? undefined : entryOf(id, stored);
}

/** In one transaction, since another tab may be renaming the same analysis. */
export async function changeEntry(
  id: string,
  change: (entry: CatalogueEntry | undefined) => CatalogueEntry,
): Promise<void> {
  const changed = (stored: unknown): CatalogueEntry =>
    change(stored === undefined ? undefined : entryOf(id, stored));
  await update(id, changed, catalogue());
}

export function removeEntry(id: string): Promise<void> {
  return del(id, catalogue());
}
