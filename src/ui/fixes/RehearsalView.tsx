import type { ReactElement } from 'react';
import {
  type Bystanders,
  describeBystanders,
  describeStopped,
  type Rehearsal,
} from '../../reports/fixes/rehearsal.ts';
import { Banner } from '../kit/Banner.tsx';

function BystanderList({ all }: { all: Bystanders[] }): ReactElement {
  return (
    <ul className="bystanders">
      {all.map((bystanders) => (
        <li key={bystanders.kind}>{describeBystanders(bystanders)}</li>
      ))}
    </ul>
  );
}

/** What a fix would have done to the requests of this log. */
export function RehearsalView({ rehearsal }: { rehearsal: Rehearsal }): ReactElement {
  const { bystanders, spared } = rehearsal;
  const isSafe = bystanders.length === 0;
  return (
    <Banner
      tone={isSafe ? 'info' : 'warning'}
      title={isSafe ? 'Rehearsed on this log: no bystanders' : 'This fix also hits others'}
    >
      {describeStopped(rehearsal)}
      {!isSafe && <BystanderList all={bystanders} />}
      {spared.length > 0 && (
        <>
          <p>It was narrowed to spare:</p>
          <BystanderList all={spared} />
        </>
      )}
    </Banner>
  );
}
