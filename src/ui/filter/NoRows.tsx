import type { ReactElement } from 'react';
import type { Filter } from '../../reports/filter/filter.ts';
import { Button } from '../kit/Button.tsx';
import { Card } from '../kit/Card.tsx';
import { EmptyState } from '../kit/EmptyState.tsx';
import { setFilter } from './change-filter.ts';

/** Says when a filter is on, so that "no errors" is not taken to be true of the whole log. */
export function NoRows({ filter, children }: { filter: Filter; children: string }): ReactElement {
  const filtered = filter.length > 0;
  return (
    <Card>
      <EmptyState
        title={filtered ? 'Nothing under this filter' : 'Nothing to show'}
        action={filtered && <Button onClick={() => setFilter([])}>Clear the filter</Button>}
      >
        {children}
      </EmptyState>
    </Card>
  );
}
