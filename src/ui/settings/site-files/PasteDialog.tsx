import { type ReactElement, useState } from 'react';
import { appState } from '../../../app/shell/state.ts';
import { attachText } from '../../../app/site/attach-site-files.ts';
import { messageOf } from '../../../platform/message-of.ts';
import type { Settings } from '../../../store/model/analysis-info.ts';
import { useAnalysis, useAppState } from '../../hooks.ts';
import { Button } from '../../kit/Button.tsx';
import { Dialog } from '../../kit/Dialog.tsx';
import { SelectField, TextArea, TextField } from '../../kit/fields.tsx';

const KINDS = [
  { value: 'robots', label: 'robots.txt' },
  { value: 'sitemap', label: 'A sitemap, or a list of URLs' },
  { value: 'table', label: 'A table, as CSV or copied from a spreadsheet' },
];

/** A name that would replace nothing. */
function freeName(kind: string, { sitemaps, tables }: Settings): string {
  const taken = new Set([...sitemaps.map(({ fileName }) => fileName), ...tables]);
  let number = 1;
  while (taken.has(`pasted_${kind}_${number}`)) number++;
  return `pasted_${kind}_${number}`;
}

export function PasteDialog({ onClose }: { onClose(): void }): ReactElement {
  const { settings } = useAnalysis().info;
  const isBusy = useAppState((state) => state.task !== null);
  const [kind, setKind] = useState(settings.robots ? 'sitemap' : 'robots');
  const [typedName, setTypedName] = useState('');
  const [text, setText] = useState('');
  const [problem, setProblem] = useState<string | null>(null);

  function submit(): void {
    const name = kind === 'robots' ? 'robots.txt' : typedName.trim() || freeName(kind, settings);
    attachText(kind === 'table' ? `${name}.csv` : name, text).then(onClose, (error: unknown) => {
      appState.setState({ problem: null });
      setProblem(messageOf(error));
    });
  }

  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" disabled={isBusy || text.trim() === ''} onClick={submit}>
        Attach
      </Button>
    </>
  );
  return (
    <Dialog wide title="Paste a site file" onClose={onClose} actions={actions}>
      <div className="site-fields">
        <SelectField
          label="What is it?"
          options={KINDS}
          value={kind}
          onChange={(event) => setKind(event.target.value)}
        />
        {kind !== 'robots' && (
          <TextField
            label="Name"
            placeholder={freeName(kind, settings)}
            value={typedName}
            onChange={(event) => setTypedName(event.target.value)}
          />
        )}
      </div>
      <TextArea
        label="Text"
        rows={14}
        problem={problem}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
    </Dialog>
  );
}
