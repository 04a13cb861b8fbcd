import { sql } from '../../store/sql/text.ts';
import { allHours, runsOfHours } from '../parts/hours.ts';
import { clockText, counted, sentence } from '../parts/sentence.ts';
import { type Check, checkRows, seesWholeLog } from './check.ts';

/** A gap that would usually hold fewer requests loses little. */
const TELLING_REQUESTS = 20;
/** One that would hold this many is no chance, however many other gaps there are. */
const SURE_REQUESTS = 200;
/** Between the two, the log's other empty hours must make such a gap this unlikely. */
const MOST_CHANCE = 0.05;
/** With fewer days, an hour of the day has no habit of its own. */
const HABIT_DAYS = 7;

export const GAP_CHECK = 'Missing hours';

/** Each hour, with its `usual` requests. Days with none show no habit. */
function hoursWithHabits(hours: string): string {
  return sql`
    SELECT
      hour, requests,
      median(nullif(requests, 0)) OVER () * avg(if(is_on_busy_day, sign(requests), NULL)) OVER (
        PARTITION BY if(busy_days >= ${HABIT_DAYS}, extract('hour' FROM hour), 0)
      ) AS usual
    FROM (
      SELECT *, count(DISTINCT if(requests > 0, hour::DATE, NULL)) OVER () AS busy_days,
        max(requests) OVER (PARTITION BY hour::DATE) > 0 AS is_on_busy_day
      FROM (
        ${hours}
      )
    )`;
}

export const missingHours: Check = (requests, context) => {
  if (!seesWholeLog(context)) return [];
  // A quiet site has runs of empty hours by chance, as a die has runs of sixes.
  const chance =
    'all_hours * pow((empty_hours - length) / greatest(all_hours - length, 1), length)';
  return [
    checkRows(
      {
        check: GAP_CHECK,
        warns: `usual >= ${SURE_REQUESTS} OR usual >= ${TELLING_REQUESTS} AND ${chance} < ${MOST_CHANCE}`,
        message: sentence`There are no requests for ${counted('length', 'hour')} from
          ${clockText('start')}. A file may be missing, or the site was down or idle.`,
        count: 'length',
        affected: 'usual',
      },
      sql`
        FROM (
          WITH hours AS (
            ${hoursWithHabits(allHours(requests, context))}
          )
          FROM (
            SELECT min(hour) AS start, count(*) AS length, sum(usual) AS usual
            FROM (
              ${runsOfHours('hours', 'requests = 0')}
            )
            GROUP BY run
          ), (SELECT count(*) AS all_hours, count(*) FILTER (requests = 0) AS empty_hours FROM hours)
        )`,
    ),
  ];
};
