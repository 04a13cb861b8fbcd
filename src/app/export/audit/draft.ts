import type { AuditDraft } from '../../../store/model/audit-draft.ts';
import { currentAnalysis } from '../../analysis/open-analysis.ts';

export async function readAuditDraft(): Promise<AuditDraft> {
  return currentAnalysis().engine.store.changes.auditDraft();
}

/** No figure depends on the draft, so the page and its cached results stay as they are. */
export async function keepAuditDraft(draft: AuditDraft): Promise<void> {
  const { engine, reader } = currentAnalysis();
  try {
    await engine.store.changes.keepAuditDraft(draft);
  } catch (error) {
    // Undoing a change restarts DuckDB, and its results are lost.
    await reader.forget();
    throw error;
  }
}
