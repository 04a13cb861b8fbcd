import { readAuditDraft } from '../../../app/export/audit-draft.ts';
import { exportState } from '../../../app/export/export-state.ts';
import { runExport, withoutFile } from '../../../app/export/run-export.ts';
import type { AuditOptions } from '../../../app/scripting-api.ts';
import { tasksSettled } from '../../../app/shell/task.ts';
import { defaultTitle } from '../../../core/export/audit/audit.ts';
import type { Chunks } from '../../../core/export/export-file.ts';
import type { AuditDraft } from '../../../store/model/audit-draft.ts';
import { auditHtml } from './audit-html.tsx';

export function exportAudit(draft: AuditDraft): Promise<void> {
  return runExport((snapshot) => ({
    name: draft.title.trim() || defaultTitle(snapshot),
    extension: 'html',
    mediaType: 'text/html;charset=utf-8',
    isLarge: false,
    async *content(job): Chunks {
      yield await auditHtml(snapshot, draft, job);
    },
  }));
}

/** What is not given is as the user left it. Nothing that is given is kept. */
export async function auditForScript({ title, mask }: AuditOptions = {}): Promise<string> {
  await tasksSettled();
  const kept = await readAuditDraft();
  const draft = { ...kept, title: String(title ?? kept.title) };
  const isMasking = mask ?? exportState.getState().isMasking;
  return withoutFile(isMasking, new AbortController().signal, (snapshot, job) =>
    auditHtml(snapshot, draft, job),
  );
}
