import type { ReactNode } from 'react';
import type { Row } from '../../store/engine/rows.ts';
import { Banner } from './Banner.tsx';
import { Spinner } from './Spinner.tsx';
import type { Outcome } from './use-async.ts';

interface LoadedProps<Result> {
  outcome: Outcome<Result>;
  /** The room to hold while waiting. */
  height: number;
  /** Shows the rows that long work has so far. */
  soFar?(rows: Row[]): ReactNode;
  children(value: Result): ReactNode;
}

/** Shows the wait, the failure or the result of `useAsync`. */
export function Loaded<Result>({
  outcome,
  height,
  soFar,
  children,
}: LoadedProps<Result>): ReactNode {
  if (outcome.error !== undefined) {
    return (
      <Banner tone="error" title="This could not be worked out">
        {outcome.error}
      </Banner>
    );
  }
  if (outcome.value !== undefined) return children(outcome.value);
  const { doing, rows = [] } = outcome.interim ?? {};
  if (!soFar || rows.length === 0) return <Spinner label={doing} height={height} />;
  return (
    <div className="stack" style={{ minHeight: height }}>
      <Spinner label={`Found so far, and more may come. ${doing}`} />
      {soFar(rows)}
    </div>
  );
}
