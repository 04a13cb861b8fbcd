import type { ReactElement } from 'react';
import type { Chapter } from '../../../core/export/audit/audit.ts';
import { SECTION_TITLES } from '../../../core/export/audit/chapters.ts';
import type { Exhibit } from '../../../core/export/audit/exhibits.ts';
import { drawChart } from '../../chart/draw-chart.ts';
import { formatCount } from '../../kit/format.ts';
import { RowTable } from './RowTable.tsx';

/** The width of the text on A4 and on Letter paper. */
const CHART_WIDTH = 700;

function ExhibitView({ exhibit, timeZone }: { exhibit: Exhibit; timeZone: string }): ReactElement {
  const { title, caption, columns, rows, rowCount, drawing } = exhibit;
  const cut = rowCount > rows.length && `The first ${rows.length} of ${formatCount(rowCount)}.`;
  const notes = [cut, caption].filter(Boolean).join(' ');
  const options = { width: CHART_WIDTH, timeZone };
  const chart = drawing && drawChart(drawing.chart, drawing.columns, drawing.rows, options);
  return (
    <div className="exhibit together">
      <h3>{title}</h3>
      {chart ? (
        <div
          className="chart"
          role="img"
          aria-label={`Chart: ${title}`}
          ref={(frame) => frame?.append(chart)}
        />
      ) : (
        <RowTable columns={columns} rows={rows} timeZone={timeZone} />
      )}
      {notes && <p className="caption">{notes}</p>}
    </div>
  );
}

export function ChapterView({
  chapter: { id, lead, exhibits },
  timeZone,
}: {
  chapter: Chapter;
  timeZone: string;
}): ReactElement {
  return (
    <section id={id}>
      <h2>{SECTION_TITLES[id]}</h2>
      {lead && <p className="lead">{lead}</p>}
      {exhibits.map((exhibit) => (
        <ExhibitView key={exhibit.title} exhibit={exhibit} timeZone={timeZone} />
      ))}
    </section>
  );
}
