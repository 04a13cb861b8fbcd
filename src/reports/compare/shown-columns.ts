import type { Column, ColumnType } from '../report.ts';
import { type ColumnRoles, partsOf } from './column-roles.ts';

/** The change without its sign, by which the rows are ordered. */
export const SIZE_COLUMN = 'size_of_change';

const PRESENCE: Column = {
  name: 'presence',
  label: 'Row',
  type: 'text',
  hint: 'New: in this report only after. Gone: in it only before.',
};

/** With the figure's unit, such as "Requests per day". */
export function figureLabel({ label, additive }: Column, perDay: boolean): string {
  return perDay && additive ? `${label} per day` : label;
}

function typeOf({ type, additive }: Column, perDay: boolean): ColumnType {
  return perDay && additive && type === 'count' ? 'number' : type;
}

export function tableColumns(roles: ColumnRoles, figure: Column, perDay: boolean): Column[] {
  const names = partsOf(figure, perDay);
  const label = figureLabel(figure, perDay);
  const type = typeOf(figure, perDay);
  const isShare = type === 'share';
  return [
    ...roles.keys,
    ...roles.descriptions,
    PRESENCE,
    { name: names.before, label: `${label} before`, type, hint: figure.hint },
    { name: names.after, label: `${label} after`, type, hint: figure.hint },
    { name: names.change, label: isShare ? 'Change in points' : 'Change', type, signed: true },
    // A share of a share misleads.
    { name: names.relative, label: 'Change in %', type: 'share', signed: true, hidden: isShare },
  ];
}

/** A label that is one column's value keeps its name and type, and so is shown and masked like it. */
export function labelColumn(labels: Column[]): Column {
  const [first, ...others] = labels;
  const { name, type } =
    first && others.length === 0 ? first : { name: 'label', type: 'text' as const };
  return { name, label: 'Row', type };
}

export function chartColumns(names: Column, figure: Column, perDay: boolean): Column[] {
  const label = figureLabel(figure, perDay);
  const type = typeOf(figure, perDay);
  return [
    names,
    { name: 'rise', label: `${label}: up`, type },
    { name: 'fall', label: `${label}: down`, type },
  ];
}
