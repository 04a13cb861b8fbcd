import { SearchX } from 'lucide-react';
import {
  type ReactElement,
  type ReactNode,
  useCallback,
  useEffect,
  useMemo,
  useState,
} from 'react';
import type { SortKey } from '../../store/engine/rows.ts';
import { EmptyState } from '../kit/EmptyState.tsx';
import { SearchField } from '../kit/fields.tsx';
import { countOf, formatCount } from '../kit/format.ts';
import { Loaded } from '../kit/Loaded.tsx';
import { useAsync } from '../kit/use-async.ts';
import { Grid, type GridProps } from './Grid.tsx';
import { leftAt } from './left-at.ts';
import './DataTable.css';

const TYPING_PAUSE_MS = 200;

interface DataTableProps extends GridProps {
  /** The order that the table already has, which the headings show until the user sorts. */
  ownOrder?: SortKey[];
  /** An order to ask for at first, for a table that has none of its own. */
  initialSort?: SortKey[];
  /** Shown at the end of the toolbar. */
  actions?: ReactNode;
}

/** A virtual table of any length, with search and sorting. For a new `table`, give a new `key`. */
export function DataTable({
  ownOrder = [],
  initialSort,
  actions,
  ...grid
}: DataTableProps): ReactElement {
  const { table } = grid;
  const earlier = leftAt()?.arrangement;
  const [sort, setSort] = useState(earlier?.sort ?? initialSort ?? []);
  const [typed, setTyped] = useState(earlier?.search ?? '');
  const [search, setSearch] = useState(typed);
  const arrangement = useMemo(() => ({ sort, search }), [sort, search]);

  useEffect(() => {
    const pause = setTimeout(() => setSearch(typed.trim()), TYPING_PAUSE_MS);
    return () => clearTimeout(pause);
  }, [typed]);

  const countMatches = useCallback(
    (signal: AbortSignal) => table.count(search, signal),
    [table, search],
  );
  const matches = useAsync(search ? countMatches : null);
  const shown = search ? matches : { value: table.rowCount };

  return (
    <div className="data-table">
      <div className="data-table-tools">
        <SearchField
          label="Search these rows"
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
        <span className="data-table-count" role="status" data-testid="row-count">
          {matches.value !== undefined && `${formatCount(matches.value)} of `}
          {countOf(table.rowCount, 'row')}
        </span>
        {actions}
      </div>
      <Loaded outcome={shown} height={320}>
        {(rowCount) =>
          search && rowCount === 0 ? (
            <EmptyState icon={SearchX} title="No row contains that">
              Try fewer letters, or clear the search.
            </EmptyState>
          ) : (
            <Grid
              {...grid}
              key={search}
              columns={grid.columns.filter((column) => !column.hidden)}
              arrangement={arrangement}
              rowCount={rowCount}
              shownSort={sort.length > 0 ? sort : ownOrder.slice(0, 1)}
              onSort={setSort}
            />
          )
        }
      </Loaded>
    </div>
  );
}
