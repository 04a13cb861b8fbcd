import type { FilteredAs } from '../../fields/declaration.ts';
import { TEXT_FIELDS } from '../../fields/registry.ts';
import type { RequestColumn } from '../../store/read/requests/request-columns.ts';

export type DeclaredFilterField = Extract<
  (typeof TEXT_FIELDS)[number],
  { filter: FilteredAs }
>['filter']['field'];

interface DeclaredFilter extends FilteredAs {
  field: DeclaredFilterField;
  column: RequestColumn;
}

/** The filters that stored fields declare for themselves. */
export const DECLARED_FILTERS: DeclaredFilter[] = TEXT_FIELDS.flatMap((field) =>
  'filter' in field ? { ...field.filter, column: field.column.name } : [],
);
