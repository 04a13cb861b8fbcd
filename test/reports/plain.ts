import { conditionsOf } from '../../src/reports/filter/conditions.ts';
import { plainRequests } from '../../src/store/read/requests/plain-requests.ts';

// What the planner is held to: the same questions, put to the `requests` view with no cache.

const copied = new WeakSet();

/**
 * The console would put a stand-in in the view's place, so this goes round it. It reads a copy of
 * the view's rows, since planning all the view's joins takes far longer than any of the queries.
 */
export async function rowsOnView({ store, reader }, sql) {
  if (!copied.has(reader)) {
    const copy = 'CREATE OR REPLACE TABLE internal.every_request AS FROM requests';
    await store.queries.rows({ sql: copy, needsBrowsers: true });
    copied.add(reader);
  }
  const requests = 'requests AS NOT MATERIALIZED (FROM internal.every_request)';
  return store.queries.rows({ sql: `WITH ${requests} FROM (${sql})` });
}

export function plainInquiry(analysis, ownFilter) {
  const write = (select, filter) =>
    select(plainRequests(conditionsOf(filter)), analysis.context(filter));
  return {
    context: analysis.context(ownFilter),
    rows: (select, filter = ownFilter) => rowsOnView(analysis, write(select, filter)),
    about: (select, ask, filter = ownFilter) =>
      rowsOnView(analysis, ask(`(${write(select, filter)})`)),
  };
}
