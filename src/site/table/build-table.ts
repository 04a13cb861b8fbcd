import type { Table, TableColumn } from '../site-file.ts';
import { extentOf, type Grid } from './grid.ts';
import { uniqueSqlName } from './sql-name.ts';

/** A leading zero or a sixteenth digit marks an identifier, which a number would spoil. */
const PLAIN_NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/;
const MAYBE_THOUSANDS = /^-?[1-9]\d{0,2}\.\d{3}$/;
const MAX_COLUMNS = 2000;

export function buildTable(name: string, { header, rows, delimiter }: Grid): Table {
  const width = rows.reduce((most, row) => Math.max(most, extentOf(row)), extentOf(header ?? []));
  if (width > MAX_COLUMNS) {
    throw new Error(`${name} has more than ${MAX_COLUMNS} columns. Export only those you need.`);
  }
  const taken = new Set<string>();
  const columns = Array.from({ length: width }, (_, index): TableColumn => {
    const label = header?.[index] || `Column ${index + 1}`;
    const columnName = uniqueSqlName(label, taken);
    taken.add(columnName);
    const values = rows.map((row) => row[index] ?? '').filter((value) => value !== '');
    return { name: columnName, label, type: areNumbers(values, delimiter) ? 'number' : 'text' };
  });
  const hasStrayCells = header !== null && width > header.length;
  const stray = `Some rows of ${name} have more cells than its header, and may be misaligned.`;
  const fileName = name.replace(/^.*\//, '').replace(/(\.[a-z][a-z\d]{1,3})+$/i, '');
  return {
    kind: 'table',
    name,
    tableName: uniqueSqlName(fileName, new Set()),
    columns,
    rows: rows.map((row) => columns.map((column, index) => cellOf(row[index], column))),
    warnings: hasStrayCells ? [stray] : [],
  };
}

function areNumbers(values: string[], delimiter: string): boolean {
  if (values.length === 0 || !values.every((value) => PLAIN_NUMBER.test(value))) return false;
  // Where the comma is not the delimiter it may be the decimal mark, and 1.234 over a thousand.
  const dotted = values.filter((value) => value.includes('.'));
  const isAmbiguous = dotted.length > 0 && dotted.every((value) => MAYBE_THOUSANDS.test(value));
  return delimiter === ',' || !isAmbiguous;
}

function cellOf(text: string | undefined, column: TableColumn): string | number | null {
  if (!text) return null;
  return column.type === 'number' ? Number(text) : text;
}
