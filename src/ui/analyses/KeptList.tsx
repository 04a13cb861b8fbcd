import { Pencil, Trash2 } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { deletionWarning } from '../../app/kept/deletion-warning.ts';
import { openAnalysis } from '../../app/kept/kept-analyses.ts';
import { type KeptAnalysis, listKept } from '../../app/kept/list.ts';
import { Badge } from '../kit/Badge.tsx';
import { Banner } from '../kit/Banner.tsx';
import { Button } from '../kit/Button.tsx';
import { Card } from '../kit/Card.tsx';
import { formatBytes } from '../kit/format.ts';
import { alreadyShown, showProblem } from '../TaskMessages.tsx';
import { DeleteDialog } from './DeleteDialog.tsx';
import { describeSummary } from './describe-summary.ts';
import { ImportButton } from './ImportButton.tsx';
import { RenameDialog } from './RenameDialog.tsx';
import './KeptList.css';

type Action = 'rename' | 'delete';

interface KeptListProps {
  /** Whether a task is under way, which may change the list. */
  busy: boolean;
  /** Whether an imported analysis is to be kept. */
  keep: boolean;
}

/** Looks again after each task, and whenever the user comes back from another tab. */
function useKept(busy: boolean): KeptAnalysis[] {
  const [kept, setKept] = useState<KeptAnalysis[]>([]);
  useEffect(() => {
    if (busy) return undefined;
    const listening = new AbortController();
    const { signal } = listening;
    async function refresh(): Promise<void> {
      const listed = await listKept().catch(showProblem);
      if (listed && !signal.aborted) setKept(listed);
    }
    void refresh();
    addEventListener('focus', refresh, { signal });
    return () => listening.abort();
  }, [busy]);
  return kept;
}

interface KeptRowProps {
  analysis: KeptAnalysis;
  onAction(action: Action): void;
}

function KeptRow({ analysis, onAction }: KeptRowProps): ReactElement {
  const { id, name, summary, bytes, isInAnotherTab, isTooNew } = analysis;
  return (
    <li>
      <button
        type="button"
        className="kept-open"
        onClick={() => openAnalysis(id).catch(alreadyShown)}
      >
        <strong title={name}>{name}</strong>
        <small>{summary && describeSummary(summary)}</small>
      </button>
      {isInAnotherTab && <Badge tone="warning">Open in another tab</Badge>}
      {isTooNew && <Badge tone="warning">Needs a newer Crawltrail</Badge>}
      {summary?.botsOnly && <Badge>Bots only</Badge>}
      <span className="kept-size" title="Size on disk">
        {bytes === null ? '–' : formatBytes(bytes)}
      </span>
      <Button
        variant="quiet"
        icon={Pencil}
        aria-label={`Rename ${name}`}
        disabled={isTooNew}
        onClick={() => onAction('rename')}
      />
      <Button
        variant="quiet"
        icon={Trash2}
        aria-label={`Delete ${name}`}
        onClick={() => onAction('delete')}
      />
    </li>
  );
}

/** The analyses in this browser, and the way to bring in another. */
export function KeptList({ busy, keep }: KeptListProps): ReactElement {
  const kept = useKept(busy);
  const [asked, setAsked] = useState<{ action: Action; analysis: KeptAnalysis } | null>(null);
  const close = (): void => setAsked(null);
  const warning = deletionWarning();

  return (
    <div className="kept" inert={busy}>
      {kept.length === 0 ? (
        <ImportButton keep={keep} />
      ) : (
        <Card title="Kept in this browser" actions={<ImportButton keep={keep} />}>
          {warning && <Banner tone="warning">{warning}</Banner>}
          <ul aria-label="Kept analyses">
            {kept.map((analysis) => (
              <KeptRow
                key={analysis.id}
                analysis={analysis}
                onAction={(action) => setAsked({ action, analysis })}
              />
            ))}
          </ul>
        </Card>
      )}
      {asked?.action === 'rename' && <RenameDialog analysis={asked.analysis} onClose={close} />}
      {asked?.action === 'delete' && <DeleteDialog analysis={asked.analysis} onClose={close} />}
    </div>
  );
}
