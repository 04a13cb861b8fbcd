import type { RowKeeper } from '../../reports/analysis-reader.ts';
import { changeEntry, findEntry } from '../../store/kept/catalogue.ts';

/** Keeps findings in an analysis's entry, so that they go when it does. A failure only costs time. */
export function findingsKeeper(id: string): RowKeeper {
  return {
    async recall(key) {
      const kept = (await findEntry(id).catch(() => undefined))?.findings;
      return kept?.key === key ? JSON.parse(kept.json) : undefined;
    },
    keep: (key, rows) =>
      changeEntry(id, (entry) => {
        if (!entry) throw new Error('The analysis has been deleted.');
        return { ...entry, findings: { key, json: JSON.stringify(rows) } };
      }).catch(() => {}),
  };
}
