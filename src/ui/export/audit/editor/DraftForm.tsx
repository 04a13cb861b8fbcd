import type { ReactElement } from 'react';
import { defaultTitle } from '../../../../core/export/audit/audit.ts';
import { SECTION_TITLES } from '../../../../core/export/audit/chapters.ts';
import type { AuditDraft } from '../../../../store/model/audit-draft.ts';
import { useAnalysis } from '../../../hooks.ts';
import { Checkbox, TextArea, TextField } from '../../../kit/fields.tsx';
import { MaskSwitch } from '../../MaskSwitch.tsx';
import { FindingsForm } from './FindingsForm.tsx';
import { LogoField } from './LogoField.tsx';

export interface DraftProps {
  draft: AuditDraft;
  onChange(draft: AuditDraft): void;
}

function Sections({ draft, onChange }: DraftProps): ReactElement {
  function setWanted(id: string, isWanted: boolean): void {
    const others = draft.leftOut.filter((each) => each !== id);
    onChange({ ...draft, leftOut: isWanted ? others : [...others, id] });
  }
  return (
    <fieldset>
      <legend>Sections</legend>
      {Object.entries(SECTION_TITLES).map(([id, title]) => (
        <Checkbox
          key={id}
          label={title}
          checked={!draft.leftOut.includes(id)}
          onChange={(event) => setWanted(id, event.target.checked)}
        />
      ))}
      <small className="muted">A section with nothing to show is left out by itself.</small>
    </fieldset>
  );
}

export function DraftForm({ draft, onChange }: DraftProps): ReactElement {
  const analysis = useAnalysis();
  const change = (part: Partial<AuditDraft>): void => onChange({ ...draft, ...part });
  return (
    <div className="audit-form stack">
      <TextField
        label="Title"
        placeholder={defaultTitle(analysis)}
        value={draft.title}
        onChange={(event) => change({ title: event.target.value })}
      />
      <TextField
        label="Author"
        value={draft.author}
        onChange={(event) => change({ author: event.target.value })}
      />
      <TextArea
        label="A note to the reader"
        rows={3}
        spellCheck
        value={draft.note}
        onChange={(event) => change({ note: event.target.value })}
      />
      <LogoField logo={draft.logo} onChange={(logo) => change({ logo })} />
      <Sections draft={draft} onChange={onChange} />
      {!draft.leftOut.includes('findings') && <FindingsForm draft={draft} onChange={onChange} />}
      <MaskSwitch />
    </div>
  );
}
