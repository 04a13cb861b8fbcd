import type { ReactElement } from 'react';
import type { AuditSection } from '../../../app/export/audit.ts';
import { drawChart } from '../../chart/draw-chart.ts';
import { formatCount } from '../../kit/format.ts';
import { RowTable } from './RowTable.tsx';

/** The width of the text on A4 and on Letter paper. */
const CHART_WIDTH = 700;

interface SectionProps {
  section: AuditSection;
  timeZone: string;
}

export function Section({ section, timeZone }: SectionProps): ReactElement {
  const { report, problem, caveat, rowCount } = section;
  return (
    <section className="report" id={report.id}>
      <p className="kicker">{report.group}</p>
      <h2>{report.title}</h2>
      <p className="muted">{report.purpose}</p>
      {problem && <p className="note">Not in this audit. {problem}</p>}
      {caveat && <p className="note">These figures are partial. {caveat}</p>}
      {!problem && rowCount === 0 && <p className="note">{report.whenEmpty}</p>}
      {rowCount > 0 && <Figures section={section} timeZone={timeZone} />}
    </section>
  );
}

function Figures({ section, timeZone }: SectionProps): ReactElement {
  const { report, columns, rows, rowCount, chartRows } = section;
  const options = { width: CHART_WIDTH, timeZone };
  const chart =
    report.chart && chartRows.length > 0
      ? drawChart(report.chart, report.columns, chartRows, options)
      : null;
  return (
    <>
      {chart && (
        <div
          className="chart"
          role="img"
          aria-label={`Chart: ${report.title}`}
          ref={(frame) => frame?.append(chart)}
        />
      )}
      {columns.length > 0 && <RowTable columns={columns} rows={rows} timeZone={timeZone} />}
      {columns.length > 0 && rowCount > rows.length && (
        <p className="caption">
          The first {rows.length} of {formatCount(rowCount)} rows.
        </p>
      )}
    </>
  );
}
