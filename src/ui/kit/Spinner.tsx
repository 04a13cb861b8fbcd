import type { ReactElement } from 'react';
import './Spinner.css';

/** With `height`, it holds the place of what is coming, so that nothing jumps. */
export function Spinner({
  label = 'Loading…',
  height,
}: {
  label?: string;
  height?: number;
}): ReactElement {
  return (
    <div className="spinner" role="status" style={{ height }}>
      {label}
    </div>
  );
}
