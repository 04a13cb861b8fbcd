import { type ReactElement, type Ref, useRef } from 'react';
import { termsOfCell } from '../../app/explore/drill-down.ts';
import type { Filter } from '../../reports/filter/filter.ts';
import type { AnyReport, Chart } from '../../reports/report.ts';
import type { Row } from '../../store/engine/rows.ts';
import { type ChartHandle, ChartView } from '../chart/ChartView.tsx';
import { addTerms, setPeriod } from '../filter/change-filter.ts';
import { useAnalysis } from '../hooks.ts';
import { useChartTable } from '../summary/use-queries.ts';
import { useChartHeight } from './use-chart-height.ts';

interface ReportChartProps {
  report: AnyReport;
  chart: Chart;
  /** Null holds the chart's query back, so that the table's rows come first. */
  filter: Filter | null;
  ref: Ref<ChartHandle>;
}

/** Stands beside the report's title, as high as the table under it allows. */
export function ReportChart({ report, chart, filter, ref }: ReportChartProps): ReactElement {
  const { info } = useAnalysis();
  const charted = useChartTable(report, filter);
  const card = useRef<HTMLDivElement>(null);
  const height = useChartHeight(card);

  function pickOf(row: Row): (() => void) | null {
    const column = report.columns.find(({ name }) => 'label' in chart && name === chart.label);
    const terms = column ? termsOfCell(column, row, info) : [];
    return terms.length > 0 ? () => addTerms(terms) : null;
  }

  return (
    <div ref={card} className="card report-chart">
      <div style={{ minHeight: height }}>
        <ChartView
          ref={ref}
          label={`Chart: ${report.title}`}
          chart={chart}
          columns={report.columns}
          table={charted.value ?? null}
          facts={info.facts}
          height={height}
          timeZone={info.timeZone}
          pickOf={pickOf}
          onPickPeriod={setPeriod}
        />
      </div>
    </div>
  );
}
