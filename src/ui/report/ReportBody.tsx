import { type ReactElement, type Ref, useMemo } from 'react';
import { hasSeveralHosts, termsOfCell } from '../../app/explore/drill-down.ts';
import type { Filter } from '../../reports/filter/filter.ts';
import { holdsAll, withTerms } from '../../reports/filter/with-terms.ts';
import { missingNeed } from '../../reports/needs.ts';
import { PEOPLE, VISITS } from '../../reports/parts/scopes.ts';
import type { AnyReport, Chart, Column } from '../../reports/report.ts';
import type { Row } from '../../store/engine/rows.ts';
import type { Table } from '../../store/read/tables/table.ts';
import { linksOfName, requestsHref } from '../cell-links.ts';
import { ChartView } from '../chart/ChartView.tsx';
import { addTerms, setPeriod } from '../filter/change-filter.ts';
import { useAnalysis } from '../hooks.ts';
import { Card } from '../kit/Card.tsx';
import { isFigure } from '../kit/values.ts';
import { useChartTable } from '../summary/use-queries.ts';
import { DataTable } from '../table/DataTable.tsx';
import type { CellLinks } from '../table/GridCell.tsx';

export interface ReportBodyProps {
  report: AnyReport;
  filter: Filter;
  table: Table;
  /** Whether the first rows are showing, which the chart's query waits for. */
  ready: boolean;
  onReady(): void;
  chartRef: Ref<HTMLDivElement>;
}

function labelColumn(chart: Chart | null, columns: Column[]): Column | undefined {
  return chart && 'label' in chart ? columns.find(({ name }) => name === chart.label) : undefined;
}

/** The chart, and the table under it. */
export function ReportBody({
  report,
  filter,
  table,
  ready,
  onReady,
  chartRef,
}: ReportBodyProps): ReactElement {
  const { info } = useAnalysis();
  const { chart, title } = report;
  const charted = useChartTable(report, ready ? filter : null);
  const columns = useMemo(
    () =>
      report.columns
        .filter(({ type }) => type !== 'host' || hasSeveralHosts(info))
        .filter(({ needs }) => !needs || !missingNeed({ needs: [needs] }, info)),
    [report, info],
  );

  function linksFor(column: Column, row: Row): CellLinks {
    if (!isFigure(column.type)) return linksOfName(column, row, info);
    if (!row[column.name]) return {};
    const behind = report.requestsBehind(row, { ...info, filter });
    if (behind.length === 0 && !column.behind) return {};
    // Visits are counted beside whichever bots the filter chooses.
    const within = holdsAll(column.behind ?? [], VISITS) ? withTerms(filter, PEOPLE) : filter;
    return { open: requestsHref(within, [...behind, ...(column.behind ?? [])]) };
  }

  function pickOf(row: Row): (() => void) | null {
    const column = labelColumn(chart, report.columns);
    const terms = column ? termsOfCell(column, row, info) : [];
    return terms.length > 0 ? () => addTerms(terms) : null;
  }

  return (
    <>
      {chart && (
        <Card>
          <ChartView
            facts={info.facts}
            ref={chartRef}
            label={`Chart: ${title}`}
            chart={chart}
            columns={report.columns}
            table={charted.value ?? null}
            timeZone={info.timeZone}
            pickOf={pickOf}
            onPickPeriod={setPeriod}
          />
        </Card>
      )}
      <DataTable
        label={title}
        table={table}
        columns={columns}
        timeZone={info.timeZone}
        ownOrder={report.sort}
        linksFor={linksFor}
        onReady={onReady}
      />
    </>
  );
}
