import { type ReactElement, type Ref, useMemo, useState } from 'react';
import { type ChartChoice, chartOf } from '../../reports/console/result-columns.ts';
import type { Column } from '../../reports/report.ts';
import type { Table } from '../../store/read/tables/table.ts';
import { type ChartHandle, ChartView } from '../chart/ChartView.tsx';
import { type Option, SelectField } from '../kit/fields.tsx';

interface ResultChartProps {
  table: Table;
  columns: Column[];
  suggestion: ChartChoice;
  ref: Ref<ChartHandle>;
}

function optionsOf(columns: Column[]): Option[] {
  return columns.map(({ name }) => ({ value: name, label: name }));
}

export function ResultChart({ table, columns, suggestion, ref }: ResultChartProps): ReactElement {
  const [choice, setChoice] = useState(suggestion);
  const chart = useMemo(() => chartOf(choice, columns), [choice, columns]);
  const figures = columns.filter(({ type }) => type === 'number');
  const others = columns.filter(({ name }) => name !== choice.across && name !== choice.figure);

  return (
    <div className="stack">
      <div className="result-chart-choices">
        <SelectField
          label="Show"
          options={optionsOf(figures)}
          value={choice.figure}
          onChange={({ target }) => setChoice({ ...choice, figure: target.value, series: '' })}
        />
        <SelectField
          label="By"
          options={optionsOf(columns)}
          value={choice.across}
          onChange={({ target }) => setChoice({ ...choice, across: target.value, series: '' })}
        />
        {chart.kind === 'time' && (
          <SelectField
            label="A line for each"
            options={[{ value: '', label: 'None' }, ...optionsOf(others)]}
            value={choice.series}
            onChange={({ target }) => setChoice({ ...choice, series: target.value })}
          />
        )}
        <p className="muted">
          {chart.kind === 'time'
            ? 'Rows that fall on the same point in time are added up.'
            : 'The first rows, in the query’s order.'}
        </p>
      </div>
      <ChartView label="Chart of the result" ref={ref} {...{ chart, columns, table }} />
    </div>
  );
}
