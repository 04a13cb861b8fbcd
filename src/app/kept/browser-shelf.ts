import type { AnalysisState, Shelf } from '../../core/host.ts';
import {
  type CatalogueEntry,
  changeEntry,
  findEntry,
  hasCatalogue,
} from '../../store/kept/catalogue.ts';
import { lockAnalysis, type Unlock } from '../../store/kept/lock.ts';
import { removeKeptFiles } from '../../store/kept/opfs.ts';
import { checkFormatVersion, FORMAT_VERSION } from '../../store/model/format-version.ts';

const NO_SUCH_ANALYSIS = 'There is no such analysis in this browser. It may have been deleted.';
/** Long enough for a tab that is being closed or reloaded to let go. */
const LOCK_PATIENCE_MILLISECONDS = 2_000;

/** Files in OPFS, listed in IndexedDB and guarded by Web Locks. */
export const browserShelf: Shelf = {
  canKeep: hasCatalogue,
  freeBytes,
  claim,
  find: async (id) => usable((await hasCatalogue()) ? await findEntry(id) : undefined),
  list,
  keepPreview: (id, preview) => changeEntry(id, (entry) => ({ ...usable(entry), preview })),
  discard: removeKeptFiles,
};

/** Throws if the analysis is gone, or is in a newer format. */
export function usable(entry: CatalogueEntry | undefined): CatalogueEntry {
  if (!entry) throw new Error(NO_SUCH_ANALYSIS);
  checkFormatVersion(entry.formatVersion);
  return entry;
}

async function freeBytes(): Promise<number> {
  // A browser that does not say is given the benefit of the doubt.
  const estimate = await navigator.storage?.estimate?.().catch(() => undefined);
  return (estimate?.quota ?? Infinity) - (estimate?.usage ?? 0);
}

async function claim(id: string, signal: AbortSignal): Promise<Unlock> {
  const patience = AbortSignal.any([signal, AbortSignal.timeout(LOCK_PATIENCE_MILLISECONDS)]);
  const unlock = await lockAnalysis(id, patience);
  if (unlock) return unlock;
  signal.throwIfAborted();
  throw new Error('That analysis is open in another tab. Close it there first.');
}

/** One that is listed already keeps its name, which another tab may have set. */
function list({ id, name, info }: AnalysisState): Promise<void> {
  const { firstTime, lastTime, requestCount } = info.facts;
  const { timeZone, settings } = info;
  return changeEntry(id, (listed) => ({
    formatVersion: FORMAT_VERSION,
    id,
    name: listed?.name ?? name,
    createdAt: listed?.createdAt ?? new Date().toISOString(),
    summary: { firstTime, lastTime, timeZone, requestCount, botsOnly: settings.botsOnly },
    preview: listed?.preview,
  }));
}
