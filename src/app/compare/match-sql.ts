import type { Column } from '../../reports/report.ts';
import { identifier } from '../../store/sql/text.ts';
import { type Layout, partsOf } from './layout.ts';

export const PRESENCES = ['New', 'Gone', 'In both'] as const;
export type Presence = (typeof PRESENCES)[number];

/** The days that each side's additive figures are divided by. */
interface Divisors {
  before: number;
  after: number;
}

/** A query cannot spill to disk, so this many rows are matched at a time. */
const ROWS_PER_SLICE = 500_000;
/** Enough for any figure, and it keeps rounding errors from showing as changes. */
const DECIMALS = 9;

/** In the order of `createSidesTable`, after `is_after`. */
export function sideColumns({ keys, descriptions, figures }: Layout): Column[] {
  return [...keys, ...descriptions, ...figures];
}

/** A table for the rows of both sides. */
export function createSidesTable(table: string, layout: Layout): string {
  const typeOf = (column: Column): string => {
    if (layout.figures.includes(column)) return 'DOUBLE';
    return column.type === 'status' ? 'INTEGER' : 'VARCHAR';
  };
  const columns = sideColumns(layout).map(
    (column) => `${identifier(column.name)} ${typeOf(column)}`,
  );
  return `CREATE TABLE ${table} (is_after BOOLEAN, ${columns.join(', ')})`;
}

export function insertSide(table: string, layout: Layout, isAfter: boolean, query: string): string {
  return `INSERT INTO ${table} SELECT ${isAfter}, ${namesOf(sideColumns(layout))} FROM (${query})`;
}

/** Queries that between them give a row for each key, from the table of both sides. */
export function matchQueries(
  table: string,
  rowCount: number,
  layout: Layout,
  perDay: Divisors | null,
): string[] {
  const keys = namesOf(layout.keys);
  const selected = [
    keys,
    ...layout.descriptions.map(({ name }) => {
      const column = identifier(name);
      return `arg_max(${column}, is_after::INTEGER) AS ${column}`;
    }),
    `CASE WHEN bool_and(is_after) THEN 'New' WHEN bool_or(is_after) THEN 'In both' ELSE 'Gone' END AS presence`,
    ...layout.figures.flatMap((figure) => figureColumns(figure, perDay)),
  ];
  const slices = Math.max(1, Math.ceil(rowCount / ROWS_PER_SLICE));
  return Array.from(
    { length: slices },
    (_, slice) => `
      SELECT ${selected.join(', ')} FROM ${table}
      WHERE hash(${keys}) % ${slices} = ${slice} GROUP BY ${keys}`,
  );
}

/** A side that lacks the row has no value. Only for an additive figure is that a change from 0. */
function figureColumns(figure: Column, perDay: Divisors | null): string[] {
  const before = valueOn('NOT is_after', figure, perDay?.before);
  const after = valueOn('is_after', figure, perDay?.after);
  const change = figure.additive
    ? `if(bool_or(is_after), ${after}, 0) - if(bool_and(is_after), 0, ${before})`
    : `${after} - ${before}`;
  const names = partsOf(figure, perDay !== null);
  const values = {
    [names.before]: before,
    [names.after]: after,
    [names.change]: change,
    [names.relative]: `(${change}) / nullif(${before}, 0)`,
  };
  return Object.entries(values).map(
    ([name, value]) => `round(${value}, ${DECIMALS}) AS ${identifier(name)}`,
  );
}

/** With the host left out, a side can have several rows for a key. Only some figures add up. */
function valueOn(side: string, { name, additive }: Column, days = 1): string {
  const total = `sum(${identifier(name)}) FILTER (${side})`;
  return additive ? `(${total} / ${days})` : `if(count(*) FILTER (${side}) = 1, ${total}, NULL)`;
}

function namesOf(columns: Column[]): string {
  return columns.map(({ name }) => identifier(name)).join(', ');
}
