import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { dismissLookUp, type LookUp, lookUpState } from '../../../app/verify/look-up-state.ts';
import { useAppState } from '../../hooks.ts';
import { Banner } from '../../kit/Banner.tsx';
import { Button } from '../../kit/Button.tsx';
import { formatCount } from '../../kit/format.ts';
import { countOfAddresses } from './look-ups.ts';
import './LookUpStatus.css';

function LookUpOutcome({ total, done, failed, failure, problem, resume }: LookUp): ReactElement {
  const answered = done - failed;
  if (answered === total && !problem) {
    return <Banner onDismiss={dismissLookUp}>Looked up {countOfAddresses(total)}.</Banner>;
  }
  const failures = `${formatCount(failed)} failed (${failure}), which proves nothing either way.`;
  return (
    <Banner
      tone="warning"
      title={`Looked up ${formatCount(answered)} of ${countOfAddresses(total)}`}
      action={<Button onClick={resume}>{done < total ? 'Resume' : 'Retry'}</Button>}
      onDismiss={dismissLookUp}
    >
      {problem ?? (failed > 0 ? failures : 'The answers so far are kept.')}
    </Banner>
  );
}

/** Floats above the page, since a look-up goes on while the user moves between reports. */
export function LookUpStatus(): ReactElement | null {
  const lookUp = useStore(lookUpState);
  const hasTask = useAppState((state) => state.task !== null);
  if (!lookUp || hasTask) return null;

  const { cancel, done, total } = lookUp;
  if (!cancel) return <LookUpOutcome {...lookUp} />;
  return (
    <div className="task-progress">
      <strong role="status">Looking up addresses</strong>
      <Button onClick={cancel}>Stop</Button>
      <progress aria-label="Addresses looked up" value={done} max={total} />
      <p>
        {formatCount(done)} of {formatCount(total)}
      </p>
    </div>
  );
}
