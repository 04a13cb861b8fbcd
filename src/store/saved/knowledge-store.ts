import { createStore, get, type UseStore, update } from 'idb-keyval';
import { type Knowledge, NO_KNOWLEDGE, type SharedKnowledge } from '../knowledge.ts';

const VERSION = 1;
const KEY = 'knowledge';

interface Stored extends SharedKnowledge {
  version: number;
}

const EMPTY: Stored = { ...NO_KNOWLEDGE, revision: 'none', version: VERSION };

let store: UseStore | undefined;
/** For browsers that refuse IndexedDB, where knowledge lasts as long as the page. */
let unsaved: Stored = EMPTY;

async function storeIfAllowed(): Promise<UseStore | null> {
  try {
    store ??= createStore('crawltrail-knowledge', 'knowledge');
    await store('readonly', () => {});
    return store;
  } catch {
    return null;
  }
}

/** Read afresh each time, since another tab may have changed it. */
export async function loadKnowledge(): Promise<SharedKnowledge> {
  const kept = await storeIfAllowed();
  return checked(kept ? await get<Stored>(KEY, kept) : unsaved);
}

/** In one transaction, so that two tabs do not undo each other's changes. */
export async function saveKnowledge(
  change: (current: Knowledge) => Partial<Knowledge>,
): Promise<void> {
  function changed(stored: Stored | undefined): Stored {
    const current = checked(stored);
    const revision = crypto.getRandomValues(new Uint32Array(2)).join('-');
    return { ...current, ...change(current), revision };
  }
  const kept = await storeIfAllowed();
  if (kept) await update<Stored>(KEY, changed, kept);
  else unsaved = changed(unsaved);
}

function checked(stored: Stored = EMPTY): Stored {
  if (stored.version > VERSION) {
    throw new Error('Your bot rules and lists were saved by a newer Crawltrail. Reload the page.');
  }
  return stored;
}
