import { on } from '../../store/read/requests/expression.ts';
import { sql } from '../../store/sql/text.ts';
import { clockText, counted, sentence } from '../parts/sentence.ts';
import { isStray } from '../parts/strays.ts';
import { type Check, checkRows } from './check.ts';

/** With this share of the requests left off them, the charts mislead. */
const TELLING_SHARE = 0.05;

export const strayDates: Check = (requests, { facts }) => {
  if (facts.strayCount === 0) return [];
  const strays = requests.rows({
    select: (['source', 'time', 'ip', 'method', 'url'] as const).map((name) => on(name, name)),
    where: on('time', isStray('time', facts)),
  });
  const request = "concat_ws(' ', ip, strftime(time, '[%d/%b/%Y:%H:%M:%S +0000]'), method, url)";
  return [
    checkRows(
      {
        check: 'Stray dates',
        warns: String(facts.strayCount >= TELLING_SHARE * facts.requestCount),
        message: sentence`${'source'} has ${counted('count(*)', 'request')} dated far from the rest
          of the log, the first on ${clockText('min(time)')} UTC. A clock was probably wrong. Such
          requests count, but are left out of the log's period and of charts over time.`,
        source: 'source',
        count: 'count(*)',
        example: `arg_min(${request}, (time, ${request}))`,
      },
      sql`
        FROM (
          ${strays}
        )
        GROUP BY source`,
    ),
  ];
};
