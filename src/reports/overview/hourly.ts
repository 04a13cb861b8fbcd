import { count } from '../../store/read/requests/requests.ts';
import { sql } from '../../store/sql/text.ts';
import { hourTerms } from '../filter/cell-terms.ts';
import { ascending, BOT_REQUESTS, BYTES, HOUR, REQUESTS, requestCount } from '../parts/columns.ts';
import { allHours, busyHours } from '../parts/hours.ts';
import { measureIfLogged } from '../parts/measures.ts';
import { BOTS, countOf, ERRORS } from '../parts/scopes.ts';
import { isStray } from '../parts/strays.ts';
import type { Report } from '../report.ts';

export const hourly: Report = {
  id: 'hourly',
  title: 'Traffic by hour',
  group: 'Overview',
  purpose: 'Requests in each hour, with how many came from bots and how many failed.',
  advice: 'Drag across a spike or a dip to see it in every other report.',
  whenEmpty: 'The log has no requests in these dates.',
  needs: [],
  sql(requests, context) {
    const select = (hours: string): string => sql`
      SELECT hour, requests, bot_requests, errors, bytes
      FROM (
        ${hours}
      )`;
    const inPeriod = select(allHours(requests, context));
    if (context.facts.strayCount === 0) return inPeriod;
    const strays = `${select(busyHours(requests, context))}\nWHERE ${isStray('hour', context.facts)}`;
    return [inPeriod, strays];
  },
  byMinute(requests, context) {
    const minutes = requests.group({
      by: ['minute'],
      measures: {
        requests: count(),
        bot_requests: measureIfLogged(context, 'agents', countOf(BOTS)),
        errors: measureIfLogged(context, 'statuses', countOf(ERRORS)),
      },
    });
    return `SELECT * RENAME (minute AS hour) FROM (${minutes})`;
  },
  columns: [
    HOUR,
    REQUESTS,
    BOT_REQUESTS,
    { ...requestCount('errors', 'Errors', ERRORS), hint: 'Answers with a 4xx or 5xx status' },
    BYTES,
  ],
  keys: ['hour'],
  sort: ascending('hour'),
  chart: {
    kind: 'time',
    time: 'hour',
    values: ['requests', 'bot_requests', 'errors'],
    overlaid: true,
  },
  comparable: false,
  requestsBehind: (row) => hourTerms(row.hour),
};
