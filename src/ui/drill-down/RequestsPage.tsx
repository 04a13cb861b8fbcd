import type { ReactElement } from 'react';
import type { Filter } from '../../reports/filter/filter.ts';
import { PageHeader } from '../kit/PageHeader.tsx';
import { RequestList } from './RequestList.tsx';

export function RequestsPage({ filter }: { filter: Filter }): ReactElement {
  return (
    <div className="stack">
      <PageHeader title="Requests">Every request that passes the filter, one to a row.</PageHeader>
      <RequestList filter={filter} />
    </div>
  );
}
