import { FORMAT_VERSION } from '../../store/format-version.ts';
import { type CatalogueEntry, listEntries } from '../../store/saved/catalogue.ts';
import { lockedIds } from '../../store/saved/lock.ts';
import { keptSize } from '../../store/saved/opfs.ts';
import { sweepStorage } from '../../store/saved/sweep.ts';

export interface KeptAnalysis extends CatalogueEntry {
  /** On disk. Null if that cannot be told. */
  bytes: number | null;
  isInAnotherTab: boolean;
  isTooNew: boolean;
}

/** Newest first, after a sweep. For a tab that has none of them open. */
export async function listKept(): Promise<KeptAnalysis[]> {
  await sweepStorage();
  const [entries, locked] = await Promise.all([listEntries(), lockedIds()]);
  return Promise.all(
    entries.map(async (entry) => ({
      ...entry,
      bytes: await keptSize(entry.id),
      isInAnotherTab: locked.includes(entry.id),
      isTooNew: entry.formatVersion > FORMAT_VERSION,
    })),
  );
}
