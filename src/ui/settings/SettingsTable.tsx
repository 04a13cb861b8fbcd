import type { ReactElement, ReactNode } from 'react';
import './SettingsTable.css';

interface SettingsTableProps {
  label: string;
  headings: string[];
  /** The heading of a last column of buttons, for screen readers only. */
  actionsHeading?: string;
  /** The headings of columns of figures, which are aligned with their `at-end` cells. */
  figures?: string | string[];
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
    <div className="settings-table-frame">
      <table className="settings-table" aria-label={label}>
        <thead>
          <tr>
            {headings.map((heading) => (
              <th
                key={heading}
                className={[figures].flat().includes(heading) ? 'at-end' : undefined}
              >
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
    </div>
  );
}
