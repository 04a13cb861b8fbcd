import { FileQuestionMark, Paperclip } from 'lucide-react';
import { type ChangeEvent, type ReactElement, useRef } from 'react';
import type { MissingNeed } from '../../reports/needs.ts';
import { Button } from '../kit/Button.tsx';
import { Card } from '../kit/Card.tsx';
import { EmptyState } from '../kit/EmptyState.tsx';
import { takeInputFiles } from '../start/pick-files.ts';
import { alreadyShown, showProblem } from '../TaskMessages.tsx';

async function attachChosen(event: ChangeEvent<HTMLInputElement>): Promise<void> {
  const files = takeInputFiles(event.target);
  const module = await import('../../app/attach.ts').catch(showProblem);
  await module?.attach(files).catch(alreadyShown);
}

function AttachButton({ label }: { label: string }): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button variant="primary" icon={Paperclip} onClick={() => input.current?.click()}>
        {label}
      </Button>
      <input
        ref={input}
        type="file"
        multiple
        hidden
        data-testid="needed-files"
        onChange={attachChosen}
      />
    </>
  );
}

const ATTACH_LABELS: Partial<Record<MissingNeed['need'], string>> = {
  sitemap: 'Attach a sitemap',
  robots: 'Attach robots.txt',
};

/** In place of a report that the analysis cannot answer. */
export function NeedNotice({ missing }: { missing: MissingNeed }): ReactElement {
  const attachLabel = ATTACH_LABELS[missing.need];
  return (
    <Card>
      <EmptyState
        icon={FileQuestionMark}
        title={attachLabel ? 'One more file is needed' : 'This log cannot answer that'}
        action={attachLabel && <AttachButton label={attachLabel} />}
      >
        {missing.message}
      </EmptyState>
    </Card>
  );
}
