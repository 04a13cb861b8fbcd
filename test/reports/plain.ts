import { conditionsOf } from '../../src/reports/filter/conditions.ts';
import { plainRequests } from '../../src/store/read/requests/plain-requests.ts';

// What the planner is held to: the same questions, put to the `requests` view with no cache.

/** The console would put a stand-in in the view's place, so this goes round it. */
export function rowsOnView(analysis, sql) {
  return analysis.store.queries.rows({ sql, needsBrowsers: true });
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
