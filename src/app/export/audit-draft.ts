import type { AuditDraft } from '../../store/model/audit-draft.ts';
import { currentAnalysis } from '../analysis/open-analysis.ts';

export async function readAuditDraft(): Promise<AuditDraft> {
  return currentAnalysis().auditDraft();
}

export async function keepAuditDraft(draft: AuditDraft): Promise<void> {
  await currentAnalysis().keepAuditDraft(draft);
}
