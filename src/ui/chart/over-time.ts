import * as Plot from '@observablehq/plot';
import type { TimeStep } from '../../reports/explore/chart-data.ts';
import type { Column } from '../../reports/report.ts';
import { addBrush } from './brush.ts';
import {
  CHART_HEIGHT,
  type ChartOptions,
  PLOT_STYLE,
  type PlotSvg,
  type Series,
  tickFormat,
} from './chart-parts.ts';
import { legend } from './legend.ts';
import { timeScale } from './time-steps.ts';

const MARGIN_LEFT = 52;
/** Below this height, four figures on the axis would touch. */
const LOW_PLOT = 130;

interface TimeFrame {
  from: Date;
  before: Date;
  step: TimeStep;
  series: Series[];
  /** Ends the legend: what the vertical axis counts. */
  unit: string;
  /** The column on the vertical axis. */
  figure: Column;
  marks: Plot.Markish[];
}

/** The axes, legend and brush that all charts over time share. */
export function plotOverTime(frame: TimeFrame, options: ChartOptions): PlotSvg {
  const { width, height = CHART_HEIGHT, onPickPeriod } = options;
  const key = legend([...frame.series, { label: frame.unit }], width, MARGIN_LEFT);
  const format = tickFormat(frame.figure);
  const wholeOnly = frame.figure.type === 'count';
  const tickCount = height - key.height < LOW_PLOT ? 2 : 4;
  const svg = Plot.plot({
    width,
    height,
    marginTop: key.height,
    marginLeft: MARGIN_LEFT,
    marginRight: 16,
    marginBottom: 24,
    style: PLOT_STYLE,
    x: timeScale(frame.from, frame.before, frame.step, width),
    y: {
      label: null,
      nice: tickCount,
      zero: true,
      ticks: tickCount,
      tickSize: 0,
      grid: true,
      tickFormat: (tick: number) => (wholeOnly && !Number.isInteger(tick) ? '' : format(tick)),
    },
    color: { type: 'identity' },
    marks: [...key.marks, Plot.ruleY([0], { strokeOpacity: 0.3 }), ...frame.marks],
  }) as PlotSvg;
  if (onPickPeriod) addBrush(svg, frame.step, onPickPeriod);
  return svg;
}
