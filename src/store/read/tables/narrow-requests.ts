import { LEFT_OUT_FUNCTION } from '../../engine/functions.ts';
import type { AnalysisInfo } from '../../model/analysis-info.ts';
import { column } from '../../model/column.ts';
import { HITS } from '../../model/table-names.ts';
import { REQUEST_COLUMN_NAMES, REQUEST_COLUMNS } from '../requests/request-columns.ts';
import { selectStored, storedColumns } from '../requests/stored-columns.ts';

/**
 * DuckDB makes every join of the `requests` view, whatever a query reads, and with millions of
 * distinct URLs they do not fit in memory. This puts a stand-in before the query that joins only for
 * the columns named in the user's text. Reading another, as `*` may, stops the query and is counted
 * in the database's `leftOutReads`, so it is never wrong.
 */
export function withNarrowRequests(query: string, userText: string, info: AnalysisInfo): string {
  const named = new Set(userText.toLowerCase().match(/\w+/g));
  const columns = { ...storedColumns(info) };
  for (const name of REQUEST_COLUMN_NAMES) {
    if (named.has(name) || columns[name].joins.length === 0) continue;
    // Given a constant, DuckDB would call the function while planning.
    const { type } = REQUEST_COLUMNS[name];
    columns[name] = column(`${LEFT_OUT_FUNCTION}(hits.source_id::VARCHAR)::VARCHAR::${type}`);
  }
  const requests = selectStored(columns, HITS, new Set(REQUEST_COLUMN_NAMES));
  return `WITH requests AS NOT MATERIALIZED (${requests.sql}) ${query}`;
}
