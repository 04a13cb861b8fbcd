import { changeEntry } from '../../store/kept/catalogue.ts';
import { FORMAT_VERSION } from '../../store/model/format-version.ts';
import type { OpenAnalysis } from '../shell/state.ts';

/** Puts an analysis in the list. One that is there keeps its name, which another tab may have set. */
export function keepEntry({ id, name, info }: OpenAnalysis): Promise<void> {
  const { firstTime, lastTime, requestCount } = info.facts;
  const { timeZone, settings } = info;
  return changeEntry(id, (listed) => ({
    formatVersion: FORMAT_VERSION,
    id,
    name: listed?.name ?? name,
    createdAt: listed?.createdAt ?? new Date().toISOString(),
    summary: { firstTime, lastTime, timeZone, requestCount, botsOnly: settings.botsOnly },
    findings: listed?.findings,
  }));
}

/** Never rejects: the change itself is stored, and the entry catches up at the next opening. */
export async function refreshEntry(analysis: OpenAnalysis): Promise<void> {
  if (analysis.kept) await keepEntry(analysis).catch(() => {});
}
