import type { LogField } from '../../fields/registry.ts';
import { combined, on } from '../../store/read/requests/expression.ts';
import { type Measure, measureOf } from '../../store/read/requests/requests.ts';
import type { ReportContext } from '../report.ts';
import { BROWSER } from './arrivals.ts';

/** NULL, not zero, where no request of the group has a logged user agent. */
export const BOT_COUNT = measureOf(
  combined(
    [on('bot', 'bot IS NOT NULL'), BROWSER],
    (isBot, isBrowser) => `sum(CASE WHEN ${isBot} THEN 1 WHEN ${isBrowser} THEN 0 END)::BIGINT`,
  ),
);

export const LAST_TIME = on('time', 'max(time)');
export const SEEN = {
  first_seen: measureOf(on('time', 'min(time)')),
  last_seen: measureOf(LAST_TIME),
};
export const MEDIAN_DURATION = on('duration_ms', 'median(duration_ms)');

/** Time and status as one number, whose maximum is the latest answer; the higher status wins a tie. */
export const LAST_ANSWER = on(['time', 'status'], 'max(epoch_ms(time) * 1000 + status)');

export function statusOf(answer: string): string {
  return `(${answer} % 1000)::INTEGER`;
}

/** SQL that is NULL if the log lacks the field that it counts by. */
export function ifLogged(context: ReportContext, field: LogField, value: string): string {
  return context.facts.has[field] ? value : 'NULL::BIGINT';
}

/** The same for a measure. */
export function measureIfLogged(
  context: ReportContext,
  field: LogField,
  measure: Measure,
): Measure {
  return context.facts.has[field] ? measure : measureOf(on([], 'NULL::BIGINT'));
}

export function ratio(part: string, whole: string): string {
  return `${part} / nullif(${whole}, 0)`;
}

/** A row's share of the column's total. */
export function shareOf(column: string): string {
  return ratio(column, `sum(${column}) OVER ()`);
}

/** The aggregate for a column's value with the most `requests`; the first in order wins a tie. */
export function commonest(column: string): string {
  return `first(${column} ORDER BY requests DESC, ${column}) FILTER (${column} IS NOT NULL)`;
}
