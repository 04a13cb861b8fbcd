import { type FormEvent, type ReactElement, useState } from 'react';
import { Button } from '../kit/Button.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { TextField } from '../kit/fields.tsx';

interface SaveQueryDialogProps {
  takenNames: string[];
  onSave(name: string): void;
  onClose(): void;
}

export function SaveQueryDialog({
  takenNames,
  onSave,
  onClose,
}: SaveQueryDialogProps): ReactElement {
  const [typed, setTyped] = useState('');
  const name = typed.trim();
  const isTaken = takenNames.includes(name);

  function submit(event: FormEvent): void {
    event.preventDefault();
    onSave(name);
    onClose();
  }

  return (
    <Dialog title="Save this query" onClose={onClose}>
      <form className="stack" onSubmit={submit}>
        <TextField
          label="Name"
          hint={isTaken ? 'A saved query has this name, and will be replaced.' : undefined}
          // React's autoFocus acts before the dialog is open; the attribute acts as it opens.
          ref={(input) => input?.setAttribute('autofocus', '')}
          maxLength={100}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
        <div>
          <Button type="submit" variant="primary" disabled={name === ''}>
            {isTaken ? 'Replace' : 'Save'}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
