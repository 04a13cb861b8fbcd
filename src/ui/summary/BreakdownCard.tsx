import { type ReactElement, type ReactNode, useEffect } from 'react';
import { UNKNOWN_BOT } from '../../../bots/identity.ts';
import { hasSeveralHosts, termsOfCell } from '../../app/explore/drill-down.ts';
import type { Breakdown } from '../../reports/explore/breakdowns.ts';
import type { Filter } from '../../reports/filter/filter.ts';
import type { Column } from '../../reports/report.ts';
import type { Row } from '../../store/engine/rows.ts';
import { linksOfName, requestsHref } from '../cell-links.ts';
import { useAnalysis } from '../hooks.ts';
import { Card } from '../kit/Card.tsx';
import { colorOf } from '../kit/colors.ts';
import { formatCount } from '../kit/format.ts';
import { Loaded } from '../kit/Loaded.tsx';
import { isSettled } from '../kit/use-async.ts';
import { formatValue, rawText } from '../kit/values.ts';
import { CellValue } from '../table/CellValue.tsx';
import { useBreakdown } from './use-queries.ts';
import './BreakdownCard.css';

const LIST_HEIGHT = 240;

export function BreakdownList({
  column,
  rows,
  filter,
}: {
  column: Column;
  rows: Row[];
  filter: Filter;
}): ReactElement {
  const { info } = useAnalysis();
  const largest = Number(rows[0]?.requests);
  return (
    <ol className="breakdown">
      {rows.map((row) => {
        const value = row[column.name];
        const label = row.host && hasSeveralHosts(info) ? `${row.host}${value}` : value;
        const links = linksOfName(column, row, info);
        const color =
          colorOf(column.type, value) ?? colorOf('category', row.category) ?? 'var(--accent-text)';
        return (
          <li key={rawText(label)}>
            <span
              className="breakdown-bar"
              style={{ width: `${(100 * Number(row.requests)) / largest}%`, background: color }}
            />
            <a href={links.open ?? links.filter} title={rawText(label)}>
              <CellValue type={column.type} value={label} timeZone={info.timeZone} />
            </a>
            {column.type === 'bot' && row.bot !== UNKNOWN_BOT && (
              <small>{formatValue('category', row.category, info.timeZone)}</small>
            )}
            <a
              className="breakdown-figure"
              href={requestsHref(filter, termsOfCell(column, row, info))}
              title="See these requests"
            >
              {formatCount(Number(row.requests))}
            </a>
          </li>
        );
      })}
    </ol>
  );
}

interface BreakdownCardProps {
  breakdown: Breakdown;
  filter: Filter;
  /** Holds its query back, so that more pressing ones go first. */
  waiting?: boolean;
  action?: ReactNode;
  onReady?(): void;
}

/** With nothing to list, there is no card. */
export function BreakdownCard({
  breakdown,
  filter,
  waiting,
  action,
  onReady,
}: BreakdownCardProps): ReactElement | null {
  const { title, column } = breakdown;
  const outcome = useBreakdown(breakdown, waiting ? null : filter);
  const settled = isSettled(outcome);
  useEffect(() => {
    if (settled) onReady?.();
  }, [settled, onReady]);

  if (outcome.value?.length === 0) return null;

  const shown = outcome.value?.length ?? 0;
  const all = Number(outcome.value?.[0]?.value_count ?? 0);
  const extent = all > shown && (
    <span className="muted">
      {shown} of {formatCount(all)}
    </span>
  );
  return (
    <Card
      title={title}
      actions={
        <>
          {extent}
          {action}
        </>
      }
    >
      <Loaded outcome={outcome} height={LIST_HEIGHT}>
        {(rows) => <BreakdownList column={column} rows={rows} filter={filter} />}
      </Loaded>
    </Card>
  );
}
