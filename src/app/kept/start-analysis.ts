import { randomId } from '../../platform/random-id.ts';
import { hasCatalogue } from '../../store/kept/catalogue.ts';
import { removeKeptFiles } from '../../store/kept/opfs.ts';
import type { Engine } from '../analysis/engine.ts';
import { switchAnalysis } from '../analysis/open-analysis.ts';
import { addNotices, type OpenAnalysis } from '../shell/state.ts';
import { deletionWarning } from './deletion-warning.ts';
import { keepEntry } from './entries.ts';

/** Where a new analysis goes. */
interface Place {
  engine: Engine;
  id: string;
  keep: boolean;
}

const NOT_KEPT =
  'This analysis could not be kept: the browser refuses to store it, as private windows often do. ' +
  'It lasts until you close or reload this tab. To save it, export it as a file.';

/** Opens what `fill` puts in the store, and only then lists it. A failure leaves nothing behind. */
export async function startAnalysis(
  wantsKeeping: boolean,
  signal: AbortSignal,
  fill: (place: Place) => Promise<Omit<OpenAnalysis, 'id'>>,
): Promise<OpenAnalysis> {
  const id = randomId();
  const keep = wantsKeeping && (await hasCatalogue());
  try {
    return await switchAnalysis(id, signal, async (engine) => {
      const analysis = { id, ...(await fill({ engine, id, keep })) };
      signal.throwIfAborted();
      const kept = analysis.kept && (await tryToList(analysis));
      const notice = kept ? deletionWarning() : NOT_KEPT;
      if (wantsKeeping && notice) addNotices([notice]);
      return { ...analysis, kept };
    });
  } catch (error) {
    // Where this fails too, the files are unlisted, and the next sweep removes them.
    if (keep) await removeKeptFiles(id).catch(() => {});
    throw error;
  }
}

async function tryToList(analysis: OpenAnalysis): Promise<boolean> {
  try {
    await keepEntry(analysis);
  } catch {
    return false;
  }
  askNotToEvict();
  return true;
}

/** Chromium and Safari decide this by themselves. Firefox would put up a prompt. */
function askNotToEvict(): void {
  if (navigator.userAgent.includes('AppleWebKit')) navigator.storage.persist?.().catch(() => {});
}
