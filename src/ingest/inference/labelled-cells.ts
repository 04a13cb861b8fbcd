import type { Span } from '../scanner/outline.ts';

export const LABELLED_CELL = /^([A-Za-z_][\w.-]{0,40})(?:=|:(?!\/\/) ?)(.*)$/s;

export interface LabelledCell {
  label: string | null;
  /** Without its label and quotes. */
  value: string;
  span: Span;
}

const cellPatterns = new Map<string, RegExp>();

/** Matches one cell. A delimiter does not end it inside parentheses, or in quotes after a label. */
function cellPattern(delimiter: string): RegExp {
  const pattern =
    cellPatterns.get(delimiter) ??
    new RegExp(String.raw`(?:(?<=[=:] ?)"(?:[^"\\]|\\.)*"|\([^()]*\)|[^${delimiter}])+`, 'g');
  cellPatterns.set(delimiter, pattern);
  return pattern;
}

export function splitLabelledCells(line: string, delimiter: string): LabelledCell[] {
  return Array.from(line.matchAll(cellPattern(delimiter)), ({ 0: padded, index }) => {
    const cell = padded.trim();
    const [, label = null, text = cell] = LABELLED_CELL.exec(cell) ?? [];
    const isQuoted = label !== null && /^".*"$/s.test(text);
    const value = isQuoted ? text.slice(1, -1) : text;
    const end = index + padded.trimEnd().length - (isQuoted ? 1 : 0);
    const span = { start: end - value.length, end, stops: isQuoted ? '' : delimiter };
    return { label, value, span };
  });
}
