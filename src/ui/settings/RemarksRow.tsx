import type { ReactElement } from 'react';
import './RemarksRow.css';

interface RemarksRowProps {
  remarks: string[];
  columns: number;
}

/** Warnings about the row above, across the whole of a `SettingsTable`. */
export function RemarksRow({ remarks, columns }: RemarksRowProps): ReactElement | null {
  if (remarks.length === 0) return null;
  return (
    <tr className="remarks">
      <td colSpan={columns}>{remarks.join('\n')}</td>
    </tr>
  );
}
