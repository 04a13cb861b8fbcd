import { clockTime } from './field-tests.ts';
import type { Filter, Term } from './filter.ts';

/** On the analysis's clock, as YYYY-MM-DD HH:mm:ss. Undefined is no bound. */
interface Period {
  from: string | undefined;
  before: string | undefined;
}

export function isTimeTerm({ field }: Term): boolean {
  return field === 'from' || field === 'before';
}

/** The stretch of time that all of a filter's dates leave. */
export function periodOf(filter: Filter): Period {
  const starts: string[] = [];
  const ends: string[] = [];
  for (const { field, value, negated } of filter.filter(isTimeTerm)) {
    const isStart = (field === 'from') !== Boolean(negated);
    (isStart ? starts : ends).push(clockTime(value));
  }
  return { from: starts.sort().at(-1), before: ends.sort()[0] };
}
