import { sql } from '../../store/sql/text.ts';
import { allHours, runsOfHours } from '../parts/hours.ts';
import { SERVER_ERRORS } from '../parts/scopes.ts';
import { clockText, counted, figure, percent, sentence } from '../parts/sentence.ts';
import { HIGH, link, linkTo, type Rule } from './rule.ts';

const FEWEST_PER_HOUR = 10;
const SHARE_OF_HOUR = 0.05;

const IS_FAILING = `server_errors >= greatest(${FEWEST_PER_HOUR}, ${SHARE_OF_HOUR} * requests)`;
const linkTime = (time: string): string => `strftime(${time}, '%Y-%m-%dT%H:%M')`;

export const serverErrorEpisode: Rule = {
  id: 'server-error-episode',
  needs: ['urls', 'statuses'],
  skewedBy: ['status'],
  cases: (requests, context) => sql`
    WITH hours AS (
      ${allHours(requests, context)}
    )
    SELECT
      min(hour) AS start, max(hour) + INTERVAL 1 HOUR AS finish, count(*) AS length,
      sum(server_errors) AS requests, sum(requests) AS total
    FROM (
      ${runsOfHours('hours', IS_FAILING)}
    )
    GROUP BY run`,
  severity: HIGH,
  title: sentence`The server failed repeatedly from ${clockText('start')}`,
  summary: sentence`In ${counted('length', 'hour')} from ${clockText('start')}, ${figure('requests')} requests
    got a server error: ${percent('requests', 'total')} of all in that time.`,
  advice: sentence`Check the server's error log and releases for that time. Search engines slow their crawl while errors last.`,
  report: 'server-errors',
  filter: [
    link(SERVER_ERRORS),
    linkTo('from', linkTime('start')),
    linkTo('before', linkTime('finish')),
  ],
};
