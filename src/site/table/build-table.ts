import type { Table, TableColumn } from '../site-file.ts';
import { extentOf, type Grid } from './grid.ts';
import { uniqueSqlName } from './sql-name.ts';

/** A leading zero or a sixteenth digit marks an identifier, which a number would spoil. */
const PLAIN_NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/;
const MAYBE_THOUSANDS = /^-?[1-9]\d{0,2}\.\d{3}$/;
const FIGURE = /^-?\d[\d\s.,]*(e[+-]?\d+)?$/i;
const MAX_COLUMNS = 2000;
const EXAMPLE_LENGTH = 40;

export function buildTable(name: string, { header, rows, delimiter }: Grid): Table {
  const width = rows.reduce((most, row) => Math.max(most, extentOf(row)), extentOf(header ?? []));
  if (width > MAX_COLUMNS) {
    throw new Error(`${name} has more than ${MAX_COLUMNS} columns. Export only those you need.`);
  }
  const taken = new Set<string>();
  const warnings = rows.length === 0 ? [`${name} has no rows.`] : [];
  const columns = Array.from({ length: width }, (_, index): TableColumn => {
    const label = header?.[index] || `Column ${index + 1}`;
    const columnName = uniqueSqlName(label, taken);
    taken.add(columnName);
    const values = rows.map((row) => row[index] ?? '').filter((value) => value !== '');
    const obstacle = firstNonNumber(values, delimiter);
    if (obstacle !== undefined && areMostlyFigures(values)) {
      const example = obstacle.slice(0, EXAMPLE_LENGTH);
      warnings.push(`"${label}" in ${name} is kept as text, as "${example}" is no plain number.`);
    }
    const type = values.length > 0 && obstacle === undefined ? 'number' : 'text';
    return { name: columnName, label, type };
  });
  if (header !== null && width > header.length) {
    warnings.push(`Some rows of ${name} have more cells than its header, and may be misaligned.`);
  }
  const fileName = name.replace(/^.*\//, '').replace(/(\.[a-z][a-z\d]{1,3})+$/i, '');
  return {
    kind: 'table',
    name,
    tableName: uniqueSqlName(fileName, new Set()),
    columns,
    rows: rows.map((row) => columns.map((column, index) => cellOf(row[index], column))),
    warnings,
  };
}

function firstNonNumber(values: string[], delimiter: string): string | undefined {
  const other = values.find((value) => !PLAIN_NUMBER.test(value));
  if (other !== undefined || delimiter === ',') return other;
  // Where the comma is not the delimiter it may be the decimal mark, and 1.234 over a thousand.
  const dotted = values.filter((value) => value.includes('.'));
  return dotted.every((value) => MAYBE_THOUSANDS.test(value)) ? dotted[0] : undefined;
}

function areMostlyFigures(values: string[]): boolean {
  return values.filter((value) => FIGURE.test(value)).length >= values.length / 2;
}

function cellOf(text: string | undefined, column: TableColumn): string | number | null {
  if (!text) return null;
  return column.type === 'number' ? Number(text) : text;
}
