import type { Chunks } from '../../../app/export/export-file.ts';
import { runExport } from '../../../app/export/run-export.ts';

export function exportAudit(): Promise<void> {
  return runExport((snapshot) => ({
    name: `${snapshot.name} audit`,
    extension: 'html',
    mediaType: 'text/html;charset=utf-8',
    isLarge: false,
    async *content(job): Chunks {
      const { auditHtml } = await import('./audit-html.tsx');
      yield await auditHtml(snapshot, job);
    },
  }));
}
