import { useMemo } from 'react';
import { chartTable, reportTable, selectRows } from '../../app/analysis/questions.ts';
import { type Breakdown, breakdownSql } from '../../reports/explore/breakdowns.ts';
import type { Filter } from '../../reports/filter/filter.ts';
import type { AnyReport } from '../../reports/report.ts';
import { totalsSql } from '../../reports/totals.ts';
import type { Row } from '../../store/engine/rows.ts';
import { type Table, UNARRANGED } from '../../store/read/tables/table.ts';
import { useDismissals } from '../findings/use-dismissals.ts';
import { useAnalysis } from '../hooks.ts';
import { type Load, type Outcome, useAsync } from '../kit/use-async.ts';

// DuckDB runs one query at a time, in the order asked. A null filter means "do not ask yet".
// With no filter these are the overview's questions, whose answers are kept with the analysis.

export function useTotals(filter: Filter): Outcome<Row> {
  return useAsync(
    useMemo(
      () => async (signal: AbortSignal) =>
        (await selectRows(totalsSql, filter, { signal, keep: filter.length === 0 }))[0] ?? {},
      [filter],
    ),
  );
}

export function useReportTable(report: AnyReport, filter: Filter | null): Outcome<Table> {
  return useAsync(
    useMemo(
      (): Load<Table> | null =>
        filter && ((signal, onInterim) => reportTable(report, filter, { signal, onInterim })),
      [report, filter],
    ),
    useDismissals(),
  );
}

export function useChartTable(
  report: AnyReport,
  filter: Filter | null,
  keep = false,
): Outcome<Table> {
  return useAsync(
    useMemo(
      () => filter && ((signal: AbortSignal) => chartTable(report, filter, { signal, keep })),
      [report, filter, keep],
    ),
  );
}

/** No rows, where the log lacks the field. */
export function useBreakdown(breakdown: Breakdown, filter: Filter | null): Outcome<Row[]> {
  const logged = useAnalysis().info.facts.has[breakdown.needs];
  return useAsync(
    useMemo(
      () =>
        filter &&
        (async (signal: AbortSignal) =>
          logged
            ? selectRows((requests) => breakdownSql(breakdown, requests), filter, {
                signal,
                keep: filter.length === 0,
              })
            : []),
      [breakdown, filter, logged],
    ),
  );
}

/** Every row of a short report. In the background, it never holds up another query. */
export function useReportRows(
  report: AnyReport,
  filter: Filter | null,
  background: boolean,
): Outcome<Row[]> {
  return useAsync(
    useMemo(
      (): Load<Row[]> | null =>
        filter &&
        (async (signal, onInterim) => {
          const keep = filter.length === 0;
          const table = await reportTable(report, filter, { signal, background, keep, onInterim });
          return table.window(UNARRANGED, 0, table.rowCount, signal);
        }),
      [report, filter, background],
    ),
    useDismissals(),
  );
}
