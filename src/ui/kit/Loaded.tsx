import type { ReactNode } from 'react';
import { Banner } from './Banner.tsx';
import { Spinner } from './Spinner.tsx';
import type { Outcome } from './use-async.ts';

interface LoadedProps<Result> {
  outcome: Outcome<Result>;
  /** The room to hold while waiting. */
  height: number;
  children(value: Result): ReactNode;
}

/** Shows the wait, the failure or the result of `useAsync`. */
export function Loaded<Result>({ outcome, height, children }: LoadedProps<Result>): ReactNode {
  if (outcome.error !== undefined) {
    return (
      <Banner tone="error" title="This could not be worked out">
        {outcome.error}
      </Banner>
    );
  }
  return outcome.value === undefined ? <Spinner height={height} /> : children(outcome.value);
}
