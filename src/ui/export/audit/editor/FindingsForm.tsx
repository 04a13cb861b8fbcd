import type { ReactElement } from 'react';
import { takeSnapshot } from '../../../../app/export/run-export.ts';
import {
  editOf,
  keyOf,
  REWORDABLE,
  type Rewordable,
  readFindings,
  wordingOf,
} from '../../../../core/export/audit/findings.ts';
import type { Row } from '../../../../store/engine/rows.ts';
import type { AuditDraft, FindingEdit } from '../../../../store/model/audit-draft.ts';
import { Checkbox, TextArea } from '../../../kit/fields.tsx';
import { Loaded } from '../../../kit/Loaded.tsx';
import { useAsync } from '../../../kit/use-async.ts';

interface FindingsFormProps {
  draft: AuditDraft;
  onChange(draft: AuditDraft): void;
}

const LABELS: Record<Rewordable, string> = {
  title: 'Heading',
  summary: 'What the log shows',
  advice: 'Advice',
};

async function findingsOnSite(signal: AbortSignal): Promise<Row[]> {
  return (await readFindings(takeSnapshot(), signal)).onSite;
}

function FindingForm({ row, draft, onChange }: FindingsFormProps & { row: Row }): ReactElement {
  const edit = editOf(row, draft);
  const change = (part: FindingEdit): void =>
    onChange({ ...draft, findings: { ...draft.findings, [keyOf(row)]: { ...edit, ...part } } });
  return (
    <fieldset aria-label={String(row.title)}>
      <Checkbox
        label={String(row.title)}
        checked={!edit.isDropped}
        onChange={(event) => change({ isDropped: !event.target.checked })}
      />
      {!edit.isDropped && (
        <details>
          <summary>Reword</summary>
          {REWORDABLE.map((part) => (
            <TextArea
              key={part}
              label={LABELS[part]}
              rows={part === 'title' ? 2 : 4}
              spellCheck
              value={wordingOf(row, part, draft)}
              onChange={({ target }) =>
                change({ [part]: { original: String(row[part]), text: target.value } })
              }
            />
          ))}
        </details>
      )}
    </fieldset>
  );
}

export function FindingsForm(props: FindingsFormProps): ReactElement {
  return (
    <Loaded outcome={useAsync(findingsOnSite)} height={80}>
      {(rows) =>
        rows.length > 0 && (
          <fieldset>
            <legend>Findings</legend>
            {rows.map((row) => (
              <FindingForm key={keyOf(row)} row={row} {...props} />
            ))}
          </fieldset>
        )
      }
    </Loaded>
  );
}
