import type { ReactElement, ReactNode } from 'react';
import './SettingsTable.css';

interface SettingsTableProps {
  label: string;
  headings: string[];
  /** The heading of a last column of buttons, for screen readers only. */
  actionsHeading?: string;
  /** The heading of a column of figures, which is aligned with its `at-end` cells. */
  figures?: string;
  children: ReactNode;
}

/** For the few rows of a setting. The results of queries go in a DataTable. */
export function SettingsTable({
  label,
  headings,
  actionsHeading,
  figures,
  children,
}: SettingsTableProps): ReactElement {
  return (
    <table className="settings-table" aria-label={label}>
      <thead>
        <tr>
          {headings.map((heading) => (
            <th key={heading} className={heading === figures ? 'at-end' : undefined}>
              {heading}
            </th>
          ))}
          {actionsHeading && (
            <th>
              <span className="visually-hidden">{actionsHeading}</span>
            </th>
          )}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}
