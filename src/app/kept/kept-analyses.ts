import { changeEntry, removeEntry } from '../../store/kept/catalogue.ts';
import { removeKeptFiles } from '../../store/kept/opfs.ts';
import { forgetFolder } from '../../store/kept/watched-folders.ts';
import { currentAnalysis, leaveAnalysis, switchAnalysis } from '../analysis/open-analysis.ts';
import { appState } from '../shell/state.ts';
import { runTask } from '../shell/task.ts';
import { browserShelf, usable } from './browser-shelf.ts';
import { rememberOpenAnalysis } from './tab-memory.ts';

/** Opens a kept analysis, without its logs. The page and the filter stay as they are. */
export function openAnalysis(id: string): Promise<void> {
  return runTask('Opening the analysis', async (task) => {
    if (isOpen(id)) return;
    // A reload can come before the opening has ended. A crash sends no such event.
    const remember = (): void => rememberOpenAnalysis(id);
    addEventListener('pagehide', remember);
    try {
      // Neither is part of the first screen's script.
      const [{ Analysis }, { browserHost }] = await Promise.all([
        import('../../core/analysis.ts'),
        import('../analysis/browser-host.ts'),
      ]);
      await switchAnalysis(id, task, (opening) => Analysis.open(browserHost, opening));
    } finally {
      removeEventListener('pagehide', remember);
    }
  });
}

export function renameAnalysis(id: string, typed: string): Promise<void> {
  return runTask('Renaming the analysis', async () => {
    const name = typed.trim();
    if (name === '') throw new Error('Give the analysis a name.');
    const isUnlisted = isOpen(id) && !appState.getState().analysis?.kept;
    if (!isUnlisted) await changeEntry(id, (entry) => ({ ...usable(entry), name }));
    if (isOpen(id)) currentAnalysis().rename(name);
  });
}

export function deleteAnalysis(id: string): Promise<void> {
  return runTask('Deleting the analysis', async ({ signal }) => {
    if (isOpen(id)) await leaveAnalysis();
    const unlock = await browserShelf.claim(id, signal);
    try {
      // The entry goes first: files without one are swept up, should the tab be killed here.
      await removeEntry(id);
      await removeKeptFiles(id);
      await forgetFolder(id);
    } finally {
      unlock();
    }
  });
}

function isOpen(id: string): boolean {
  return appState.getState().analysis?.id === id;
}
