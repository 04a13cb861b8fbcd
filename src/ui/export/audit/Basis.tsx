import type { ReactElement } from 'react';
import type { Audit } from '../../../app/export/audit.ts';
import type { Column } from '../../../reports/report.ts';
import { rawText } from '../../kit/values.ts';
import { RowTable } from './RowTable.tsx';

const FILE_COLUMNS: Column[] = [
  { name: 'name', label: 'Log file', type: 'text' },
  { name: 'format', label: 'Format', type: 'text' },
  { name: 'lines', label: 'Lines', type: 'count' },
  { name: 'requests', label: 'Requests', type: 'count' },
  { name: 'skipped', label: 'Skipped', type: 'count' },
  { name: 'rejected', label: 'Rejected', type: 'count' },
];

export function Basis({ audit }: { audit: Audit }): ReactElement {
  const { problem, rows } = audit.warnings;
  return (
    <section id="basis">
      <h2>What this audit rests on</h2>
      <dl className="basis">
        {audit.basis.map(([label, text]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
      <RowTable columns={FILE_COLUMNS} rows={audit.files} timeZone={audit.timeZone} />
      <h3>Flaws in the logs</h3>
      {rows.length === 0 && <p>{problem ?? 'None was found.'}</p>}
      <ul>
        {[...rows.entries()].map(([position, { source, message }]) => (
          <li key={position}>
            {source && <strong>{rawText(source)}: </strong>}
            {rawText(message)}
          </li>
        ))}
      </ul>
      <p className="caption">
        A log shows what was asked for and what was answered. A crawl is not indexing, and a fetch
        is not a citation. Requests that a cache answered before they reached this log are not
        counted. Made with Crawltrail.
      </p>
    </section>
  );
}
