import * as Plot from '@observablehq/plot';
import { type ChartOf, TOTAL_COLUMN } from '../../app/chart-data.ts';
import type { Column } from '../../reports/report.ts';
import type { Row } from '../../store/rows.ts';
import { colorOf, measureColor } from '../kit/colors.ts';
import { cutInTheMiddle } from '../kit/format.ts';
import { formatValue } from '../kit/values.ts';
import {
  CHARACTER_WIDTH,
  type ChartOptions,
  columnNamed,
  PLOT_STYLE,
  type PlotSvg,
  pointerAt,
  type Series,
  seriesByValue,
  shown,
  TIP_STYLE,
} from './chart-parts.ts';
import { legend } from './legend.ts';

const BAR_HEIGHT = 22;

interface Bar {
  row: Row;
  parts: (Series & { value: number })[];
}

function barsOfRows(
  chart: ChartOf<'bars'>,
  columns: Column[],
  rows: Row[],
  options: ChartOptions,
): Bar[] {
  const labelType = columnNamed(columns, chart.label).type;
  const colorBy = chart.colorBy && chart.values.length === 1 && columnNamed(columns, chart.colorBy);
  const colors = colorBy ? seriesByValue(colorBy, rows, options) : null;
  return rows.map((row) => ({
    row,
    parts: chart.values.map((name, index) => ({
      label: columnNamed(columns, name).label,
      color:
        (chart.values.length === 1 && colorOf(labelType, row[chart.label])) ||
        measureColor(name, index),
      ...(colorBy && colors?.get(row[colorBy.name])),
      value: Number(row[name] ?? 0),
    })),
  }));
}

/** Rows that share a label become the parts of one bar. */
function barsOfTotals(
  chart: ChartOf<'totals'>,
  columns: Column[],
  rows: Row[],
  options: ChartOptions,
): Bar[] {
  const { label, colorBy } = chart;
  const figure = chart.value ? columnNamed(columns, chart.value).label : 'Rows';
  const named = [...columns, { name: TOTAL_COLUMN, label: figure, type: 'number' as const }];
  const bars = new Map<unknown, Bar>();
  for (const { row, parts } of barsOfRows(
    { kind: 'bars', label, colorBy, values: [TOTAL_COLUMN] },
    named,
    rows,
    options,
  )) {
    const bar = bars.get(row[label]) ?? { row: { [label]: row[label] ?? null }, parts: [] };
    bar.parts.push(...parts);
    bars.set(row[label], bar);
  }
  return [...bars.values()];
}

/** Each colour once. Where the bars' own labels explain their colours, just what is measured. */
function legendSeries(
  bars: Bar[],
  labelsExplain: boolean,
  figure: string,
): { label: string; color?: string }[] {
  if (labelsExplain) return [{ label: figure }];
  const parts = bars.flatMap((bar) => bar.parts);
  return [...new Map(parts.map((part) => [part.label, part])).values()];
}

function listenForPicks(svg: PlotSvg, bars: Bar[], top: number, onPick: (row: Row) => void): void {
  svg.style.cursor = 'pointer';
  svg.addEventListener('click', (event) => {
    const bar = bars[Math.floor((pointerAt(svg, event).y - top) / BAR_HEIGHT)];
    if (bar) onPick(bar.row);
  });
}

export function drawBars(
  chart: ChartOf<'bars' | 'totals'>,
  columns: Column[],
  rows: Row[],
  options: ChartOptions,
): PlotSvg {
  const { width } = options;
  const bars =
    chart.kind === 'bars'
      ? barsOfRows(chart, columns, rows, options)
      : barsOfTotals(chart, columns, rows, options);
  const figureName = chart.kind === 'bars' ? chart.values[0] : chart.value;
  const figure = columnNamed(columns, figureName ?? 'Rows');
  const format = (value: number): string => formatValue(figure.type, value, 'UTC');

  const labelColumn = columnNamed(columns, chart.label);
  const tellsHosts = labelColumn.type === 'url' && new Set(rows.map(({ host }) => host)).size > 1;
  const names = bars.map(
    ({ row }) => `${(tellsHosts && row.host) || ''}${shown(labelColumn, row, options)}`,
  );
  const labels = names.map((name) =>
    cutInTheMiddle(name.replaceAll('\n', ' '), Math.floor((width * 0.4) / CHARACTER_WIDTH)),
  );
  const marginLeft = Math.max(4, ...labels.map((label) => label.length)) * CHARACTER_WIDTH + 14;
  const colorsByLabel =
    chart.colorBy === chart.label ||
    bars.some(
      ({ row, parts }) =>
        !chart.colorBy && parts[0]?.color === colorOf(labelColumn.type, row[chart.label]),
    );
  const key = legend(legendSeries(bars, colorsByLabel, figure.label), width, marginLeft);

  const parts = bars.flatMap((bar, index) => bar.parts.map((part) => ({ ...part, index })));
  const ends = bars.map((bar, index) => ({
    index,
    total: bar.parts.reduce((sum, part) => sum + part.value, 0),
    tip: [
      cutInTheMiddle(names[index] ?? '', 300),
      ...bar.parts.map((part) => `${part.label}: ${format(part.value)}`),
    ].join('\n'),
  }));
  const totals = ends.map(({ total }) => total);

  const svg = Plot.plot({
    width,
    height: key.height + bars.length * BAR_HEIGHT,
    marginTop: key.height,
    marginBottom: 0,
    marginLeft,
    marginRight: 84,
    style: PLOT_STYLE,
    x: { axis: null, domain: [Math.min(0, ...totals), Math.max(0, ...totals) || 1] },
    y: {
      type: 'band',
      domain: ends.map(({ index }) => index),
      padding: 0,
      label: null,
      tickSize: 0,
      tickFormat: (index: number) => labels[index],
    },
    color: { type: 'identity' },
    marks: [
      ...key.marks,
      Plot.barX(parts, {
        x: 'value',
        y: 'index',
        fill: 'color',
        insetTop: 3,
        insetBottom: 3,
        rx: 2,
      }),
      Plot.text(ends, {
        x: ({ total }) => Math.max(total, 0),
        y: 'index',
        text: ({ total }) => format(total),
        textAnchor: 'start',
        dx: 6,
        fillOpacity: 0.75,
      }),
      Plot.tip(
        ends,
        Plot.pointerY({
          x: ({ total }) => total / 2,
          y: 'index',
          title: 'tip',
          maxRadius: BAR_HEIGHT / 2,
          ...TIP_STYLE,
        }),
      ),
    ],
  }) as PlotSvg;
  if (options.onPick) listenForPicks(svg, bars, key.height, options.onPick);
  return svg;
}
