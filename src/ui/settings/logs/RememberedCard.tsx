import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import {
  forgetFormat,
  identityOf,
  type RememberedFormat,
  rememberedChanges,
  rememberedFormats,
} from '../../../app/formats/remembered.ts';
import { FIELD_LABELS } from '../../../ingest/fields/field.ts';
import { messageOf } from '../../../platform/message-of.ts';
import { Banner } from '../../kit/Banner.tsx';
import { Button } from '../../kit/Button.tsx';
import { Card } from '../../kit/Card.tsx';
import { SettingsTable } from '../SettingsTable.tsx';

const LABELS: Record<string, string> = FIELD_LABELS;

function describe(format: RememberedFormat): string {
  if ('logFormat' in format) return format.logFormat;
  const pairs = Object.entries(format.mapping);
  return pairs.map(([name, field]) => `${name} → ${LABELS[field] ?? 'Ignore'}`).join('; ');
}

function Formats(): ReactElement {
  useStore(rememberedChanges);
  let formats: RememberedFormat[];
  try {
    formats = rememberedFormats();
  } catch (error) {
    return <Banner tone="warning">{messageOf(error)}</Banner>;
  }
  if (formats.length === 0) return <p className="muted">None so far.</p>;

  return (
    <SettingsTable
      label="Remembered formats"
      headings={['Given for', 'Format']}
      actionsHeading="Actions"
    >
      {formats.map((format) => (
        <tr key={identityOf(format)}>
          <td>{format.fileName}</td>
          <td className="mono">{describe(format)}</td>
          <td className="at-end">
            <Button
              variant="quiet"
              aria-label={`Forget the format of ${format.fileName}`}
              onClick={() => forgetFormat(format)}
            >
              Forget
            </Button>
          </td>
        </tr>
      ))}
    </SettingsTable>
  );
}

export function RememberedCard(): ReactElement {
  return (
    <Card title="Remembered formats">
      <div className="stack">
        <p>
          A format that you describe is kept in this browser, and tried on any later log that is not
          recognised.
        </p>
        <Formats />
      </div>
    </Card>
  );
}
