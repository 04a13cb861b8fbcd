import { type ReactElement, useMemo } from 'react';
import { inquiry } from '../../app/analysis/questions.ts';
import type { Filter } from '../../reports/filter/filter.ts';
import { type Coverage, coverageOf } from '../../reports/findings/coverage.ts';
import { findings } from '../../reports/overview/findings.ts';
import { Card } from '../kit/Card.tsx';
import { Loaded } from '../kit/Loaded.tsx';
import { useAsync } from '../kit/use-async.ts';
import { useReportRows } from '../summary/use-queries.ts';
import './CheckedCard.css';

function Checks({ coverage }: { coverage: Coverage[] }): ReactElement {
  const unchecked = coverage.filter(({ whyNot }) => whyNot !== null);
  return (
    <>
      <ul className="checked-list">
        {coverage.map(({ looksFor, whyNot }) => !whyNot && <li key={looksFor}>{looksFor}</li>)}
      </ul>
      {unchecked.length > 0 && <h3>Not checked</h3>}
      <ul className="checked-list muted">
        {unchecked.map(({ looksFor, whyNot }) => (
          <li key={looksFor}>
            {looksFor}: {whyNot}
          </li>
        ))}
      </ul>
    </>
  );
}

/** What the findings looked for, so that silence is not taken for more than it is. */
export function CheckedCard({ filter }: { filter: Filter }): ReactElement {
  const { value: found } = useReportRows(findings, filter, false);
  const outcome = useAsync(
    useMemo(
      () =>
        found ? (signal: AbortSignal) => coverageOf(inquiry(filter, { signal }), found) : null,
      [filter, found],
    ),
  );
  return (
    <Card title="What was checked">
      <Loaded outcome={outcome} height={240}>
        {(coverage) => <Checks coverage={coverage} />}
      </Loaded>
    </Card>
  );
}
