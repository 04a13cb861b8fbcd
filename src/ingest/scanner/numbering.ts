import { DICTIONARY_NAMES, NUMBER_FIELDS } from '../../fields/registry.ts';
import { DEEPEST_KEY, MOST_KEYS } from '../limits.ts';

// The scanner imports these numbers by name (assembly/numbering.ts), so no list is written twice.

function numbered<Name extends string>(names: readonly Name[]): Record<Name | 'count', number> {
  const entries = names.map((name, index) => [name, index]);
  return { ...Object.fromEntries(entries), count: names.length };
}

export const FIELD = numbered(DICTIONARY_NAMES);
export const COLUMN = numbered(NUMBER_FIELDS.map(({ name }) => name));

/** How many shapes of line the scanner knows at once. */
export const MOST_OUTLINES = 32;

const MISSING = Object.fromEntries(
  NUMBER_FIELDS.flatMap((field) => ('missing' in field ? [[field.name, field.missing]] : [])),
);

export function numberingImports(): WebAssembly.ModuleImports {
  const groups = {
    Field: FIELD,
    Column: COLUMN,
    Missing: MISSING,
    Limit: { outlines: MOST_OUTLINES, keys: MOST_KEYS, depth: DEEPEST_KEY },
  };
  return Object.fromEntries(
    Object.entries(groups).flatMap(([group, numbers]) =>
      Object.entries(numbers).map(([name, number]) => [`${group}.${name}`, number]),
    ),
  );
}
