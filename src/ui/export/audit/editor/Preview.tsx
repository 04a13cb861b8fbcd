import { type ReactElement, useMemo, useRef } from 'react';
import { useStore } from 'zustand';
import { exportState } from '../../../../app/export/export-state.ts';
import { withoutFile } from '../../../../app/export/run-export.ts';
import type { AuditDraft } from '../../../../store/model/audit-draft.ts';
import { Loaded } from '../../../kit/Loaded.tsx';
import { useAsync } from '../../../kit/use-async.ts';
import { auditHtml } from '../audit-html.tsx';

export function Preview({ draft }: { draft: AuditDraft }): ReactElement {
  const isMasking = useStore(exportState, (state) => state.isMasking);
  const outcome = useAsync(
    useMemo(
      () => (signal: AbortSignal) =>
        withoutFile(isMasking, signal, (snapshot, job) => auditHtml(snapshot, draft, job)),
      [draft, isMasking],
    ),
  );
  // The last preview stays until the next is ready, and the reader's place in it with it.
  const last = useRef({ html: outcome.value, scrolled: 0 });
  last.current.html = outcome.value ?? last.current.html;

  function keepPlace(page: Window | null): void {
    page?.scrollTo(0, last.current.scrolled);
    page?.addEventListener('scroll', () => {
      last.current.scrolled = page.scrollY;
    });
  }

  return (
    <div className="audit-preview">
      <Loaded outcome={{ ...outcome, value: last.current.html }} height={320}>
        {(html) => (
          <iframe
            title="Preview of the audit"
            sandbox="allow-same-origin"
            srcDoc={html}
            onLoad={(event) => keepPlace(event.currentTarget.contentWindow)}
          />
        )}
      </Loaded>
    </div>
  );
}
