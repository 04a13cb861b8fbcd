import { type ReactElement, useEffect } from 'react';
import { routeHref } from '../../app/shell/route.ts';
import type { Filter } from '../../reports/filter/filter.ts';
import { findings } from '../../reports/overview/findings.ts';
import type { Row } from '../../store/engine/rows.ts';
import { FindingList } from '../findings/FindingList.tsx';
import { Card } from '../kit/Card.tsx';
import { Loaded } from '../kit/Loaded.tsx';
import { isSettled } from '../kit/use-async.ts';
import { useReportRows } from '../summary/use-queries.ts';

const SHOWN = 3;
/** That of three findings, so that little moves when they come. */
const HEIGHT = 234;

export function TopFindings({
  filter,
  waiting,
  onReady,
}: {
  filter: Filter;
  waiting: boolean;
  onReady(): void;
}): ReactElement {
  const outcome = useReportRows(findings, waiting ? null : filter, true);
  const settled = isSettled(outcome);
  useEffect(() => {
    if (settled) onReady();
  }, [settled, onReady]);
  const count = outcome.value?.length ?? 0;
  const all = (
    <a href={routeHref({ page: 'report', id: findings.id, filter })}>
      {(count > SHOWN && `All ${count} findings`) ||
        (count > 0 ? 'Open in full' : 'What was checked')}
    </a>
  );
  const firstOf = (rows: Row[]): ReactElement => (
    <FindingList rows={rows.slice(0, SHOWN)} filter={filter} compact />
  );
  return (
    <Card title="What to fix first" actions={outcome.value && all}>
      <div data-testid={outcome.value && 'findings-ready'}>
        <Loaded outcome={outcome} height={HEIGHT} soFar={firstOf}>
          {firstOf}
        </Loaded>
      </div>
    </Card>
  );
}
