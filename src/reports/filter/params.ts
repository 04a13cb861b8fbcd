import { FILTER_FIELDS, type Filter, is, isNot } from './filter.ts';

const NEGATION = 'not.';

/** As `field=value` and `not.field=value`, in the filter's order. */
export function filterToParams(filter: Filter): URLSearchParams {
  return new URLSearchParams(
    filter.map(({ field, value, negated }) => [negated ? NEGATION + field : field, value]),
  );
}

/** Other keys are ignored. Values are not checked: `termProblem` does that. */
export function filterFromParams(params: URLSearchParams): Filter {
  return [...params].flatMap(([key, value]) => {
    const field = FILTER_FIELDS.find((name) => key === name || key === NEGATION + name);
    if (!field) return [];
    return key === field ? is(field, value) : isNot(field, value);
  });
}
