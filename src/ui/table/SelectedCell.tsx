import { Check, Copy } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { Button } from '../kit/Button.tsx';

/** The whole of the selected cell, under the table. Mount it anew for each value. */
export function SelectedCell({ label, text }: { label: string; text: string }): ReactElement {
  const [state, setState] = useState<'Copy' | 'Copied' | 'Press Ctrl+C instead'>('Copy');

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setState('Copied');
    } catch {
      // Pages served over plain HTTP have no clipboard API.
      setState('Press Ctrl+C instead');
    }
  }

  return (
    <>
      <span>{label}</span>
      <code data-testid="selected-cell">{text}</code>
      <Button variant="quiet" icon={state === 'Copied' ? Check : Copy} onClick={copy}>
        {state}
      </Button>
    </>
  );
}
