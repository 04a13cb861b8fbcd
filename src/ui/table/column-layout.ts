import type { CSSProperties } from 'react';
import type { Column, ColumnType } from '../../reports/report.ts';

/** The least width in pixels, and the share of any room that is left over. */
const WIDTHS: Record<ColumnType, [least: number, share: number]> = {
  text: [130, 2],
  prose: [300, 8],
  host: [150, 2],
  url: [320, 10],
  section: [220, 8],
  ip: [140, 2],
  bot: [156, 2],
  category: [150, 1],
  verification: [124, 1],
  status: [76, 0.3],
  resource: [110, 1],
  referer: [240, 6],
  agent: [240, 6],
  boolean: [70, 0.5],
  time: [184, 0.5],
  hour: [160, 1],
  day: [120, 1],
  count: [96, 0.5],
  bytes: [88, 0.5],
  share: [80, 0.5],
  milliseconds: [88, 0.5],
  number: [96, 0.5],
};
const HEADING_CHARACTER_PIXELS = 6.6;
const HEADING_PADDING = 40;

/** Widths come from the columns' types, never from the rows, so that scrolling moves nothing. */
export function columnLayout(columns: Column[]): CSSProperties {
  let minWidth = 0;
  const tracks = columns.map(({ type, label }) => {
    const [least, share] = WIDTHS[type];
    const width = Math.max(
      least,
      Math.ceil(label.length * HEADING_CHARACTER_PIXELS) + HEADING_PADDING,
    );
    minWidth += width;
    return `minmax(${width}px, ${share * 10}fr)`;
  });
  return { minWidth, gridTemplateColumns: tracks.join(' ') };
}
