import type { LogField } from '../../fields/registry.ts';
import type { Measure } from '../../store/read/requests/requests.ts';
import { HAS_AGENT } from '../../store/read/requests/shortcuts.ts';
import type { ReportContext } from '../report.ts';

/** NULL, not zero, where no request of the group has a logged user agent. */
export const BOT_COUNT = `sum(CASE WHEN bot IS NOT NULL THEN 1 WHEN ${HAS_AGENT} THEN 0 END)::BIGINT`;

export const SEEN = { first_seen: 'min(time)', last_seen: 'max(time)' };

/** Time and status as one number, whose maximum is the latest answer; the higher status wins a tie. */
export const LAST_ANSWER = 'max(epoch_ms(time) * 1000 + status)';

export function statusOf(answer: string): string {
  return `(${answer} % 1000)::INTEGER`;
}

/** A measure, or an expression, that is NULL if the log lacks the field that it counts by. */
export function ifLogged<T extends Measure>(
  context: ReportContext,
  field: LogField,
  measure: T,
): T | string {
  return context.facts.has[field] ? measure : 'NULL::BIGINT';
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
