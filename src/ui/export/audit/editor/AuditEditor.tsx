import { Download } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { keepAuditDraft, readAuditDraft } from '../../../../app/export/audit-draft.ts';
import { exportState } from '../../../../app/export/export-state.ts';
import { messageOf } from '../../../../platform/message-of.ts';
import type { AuditDraft } from '../../../../store/model/audit-draft.ts';
import { Button } from '../../../kit/Button.tsx';
import { Dialog } from '../../../kit/Dialog.tsx';
import { Loaded } from '../../../kit/Loaded.tsx';
import { useAsync } from '../../../kit/use-async.ts';
import { exportAudit } from '../export-audit.ts';
import { DraftForm } from './DraftForm.tsx';
import { Preview } from './Preview.tsx';
import './AuditEditor.css';

const TYPING_PAUSE_MILLISECONDS = 500;

function keep(draft: AuditDraft): Promise<void> {
  return keepAuditDraft(draft).catch((error: unknown) => {
    exportState.setState({ problem: `Your changes were not kept. ${messageOf(error)}` });
  });
}

export function AuditEditor({ onClose }: { onClose(): void }): ReactElement {
  const stored = useAsync(readAuditDraft);
  const [edited, setEdited] = useState<AuditDraft>();
  const [settled, setSettled] = useState<AuditDraft>();
  const draft = edited ?? stored.value;

  useEffect(() => {
    if (!edited) return undefined;
    const settle = (): Promise<void> => keep(edited).then(() => setSettled(edited));
    const timer = setTimeout(settle, TYPING_PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [edited]);

  function close(): void {
    if (edited) void keep(edited);
    onClose();
  }

  function save(): void {
    close();
    if (draft) void exportAudit(draft);
  }

  const actions = (
    <>
      <Button onClick={close}>Done for now</Button>
      <Button variant="primary" icon={Download} disabled={!draft} onClick={save}>
        Save the audit
      </Button>
    </>
  );
  return (
    <Dialog title="Audit for a client" wide onClose={close} actions={actions}>
      <Loaded outcome={stored} height={320}>
        {(first) => (
          <div className="audit-editor">
            <DraftForm draft={edited ?? first} onChange={setEdited} />
            <Preview draft={settled ?? first} />
          </div>
        )}
      </Loaded>
    </Dialog>
  );
}
