import { checkFormatVersion } from '../store/format-version.ts';
import { findEntry } from '../store/saved/catalogue.ts';
import { sharedKnowledge } from './knowledge.ts';
import { switchAnalysis } from './session.ts';
import { appState } from './state.ts';
import { messageOf, runTask } from './task.ts';

/** Opens a kept analysis, without its logs. */
export function openAnalysis(id: string): Promise<void> {
  return runTask('Opening the analysis', async ({ signal }) => {
    if (appState.getState().analysis?.id === id) return;
    const entry = await findEntry(id);
    if (!entry) throw new Error('There is no such analysis in this browser.');
    checkFormatVersion(entry.formatVersion);

    await switchAnalysis(id, async ({ store }) => {
      let info = await store.open(id);
      try {
        info = await store.changes.update({}, await sharedKnowledge(), signal);
      } catch (error) {
        const notice = `Your latest bot rules and verdicts were not applied. ${messageOf(error)}`;
        appState.setState({ notices: [notice] });
      }
      return { id, name: entry.name, kept: true, info };
    });
  });
}
