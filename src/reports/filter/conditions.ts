import { allOf, type Condition, not } from '../../store/read/requests/expression.ts';
import { FIELDS } from './fields.ts';
import type { Filter, Term } from './filter.ts';

/** Throws a message for the user if a term's value cannot be used. */
export function conditionsOf(filter: Filter): Condition[] {
  return filter.flatMap((term) => {
    const conditions = positiveConditions(term);
    return term.negated ? not(allOf(conditions)) : conditions;
  });
}

/** Why a term cannot be used, or null if it can. */
export function termProblem(term: Term): string | null {
  try {
    positiveConditions(term);
    return null;
  } catch (error) {
    return (error as Error).message;
  }
}

function positiveConditions({ field, value }: Term): Condition[] {
  const { label, lacking, test } = FIELDS[field];
  if (value === '' && lacking === null) throw new Error(`"${label}" needs a value.`);
  return [value === '' && lacking !== null ? lacking : test(value)].flat();
}
