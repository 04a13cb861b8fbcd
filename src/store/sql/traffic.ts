import type { AnalysisInfo } from '../analysis-info.ts';
import { aggregate, wordsOf } from './clauses.ts';
import { REQUEST_COLUMN_NAMES } from './request-columns.ts';
import type { Condition, Grouping, Measure } from './requests.ts';
import { clockSteps } from './stored-columns.ts';
import { TRAFFIC_SLOT_SECONDS } from './table-names.ts';

const KEPT_COLUMNS = new Set(['bot', 'bot_operator', 'bot_category', 'status', 'host']);

/** Whether the quarter-hour totals hold all that a grouping asks about. */
export function trafficCanAnswer(
  grouping: Grouping,
  conditions: readonly Condition[],
  info: AnalysisInfo,
): boolean {
  const tests = [grouping.where, ...grouping.by];
  for (const measure of Object.values(grouping.measures)) {
    if (typeof measure === 'string' || measure.kind === 'distinct') return false;
    tests.push(measure.where);
  }
  for (const condition of conditions) {
    if (!condition.wholeQuarterHours) tests.push(condition.sql);
  }
  const words = wordsOf(...tests);
  const readsMore = REQUEST_COLUMN_NAMES.some((name) => words.has(name) && !KEPT_COLUMNS.has(name));
  return !readsMore && clockFitsSlots(info);
}

/** A zone such as +05:07 would put one slot's requests in two hours. */
function clockFitsSlots(info: AnalysisInfo): boolean {
  return clockSteps(info).every(
    ({ from, offset }, index) =>
      offset % TRAFFIC_SLOT_SECONDS === 0 && (index === 0 || from % TRAFFIC_SLOT_SECONDS === 0),
  );
}

/** For the measures that `trafficCanAnswer` lets through. */
export function trafficMeasure(measure: Measure): string {
  if (typeof measure === 'string') return measure;
  if (measure.kind === 'bytes') return aggregate('sum(bytes)', measure.where);
  return `coalesce(${aggregate('sum(hit_count)', measure.where)}, 0)::BIGINT`;
}
