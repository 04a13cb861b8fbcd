import { NULL_ID } from '../../../ingest/batch.ts';
import { clientId } from '../../derived/chain-clients.ts';
import type { AnalysisInfo } from '../../model/analysis-info.ts';
import { column, localSecond, type StoredColumn } from '../../model/column.ts';
import { DAY_SECONDS } from '../../sql/zone-steps.ts';
import type { Query } from '../query.ts';
import { JOIN_BROWSERS } from './browser-columns.ts';
import { REQUEST_COLUMN_NAMES, REQUEST_COLUMNS, type RequestColumn } from './request-columns.ts';
import { IS_INTERNAL_LINK } from './shortcuts.ts';

/** What our own queries may ask for beside the columns of `requests`. */
type InnerColumn =
  | 'minute'
  | 'hour'
  | 'day'
  | 'utc_second'
  | 'row_id'
  | 'hit_count'
  | 'host_id'
  | 'url_id'
  | 'address_key'
  | 'referer_id'
  | 'agent_id'
  | 'agent_key'
  | 'has_agent'
  | 'is_internal_link';

export type StoredColumns = Record<RequestColumn | InnerColumn, StoredColumn>;

export function storedColumns(info: AnalysisInfo): StoredColumns {
  const ofRequests = Object.fromEntries(
    REQUEST_COLUMN_NAMES.map((name) => [name, REQUEST_COLUMNS[name].stored(info)]),
  ) as Record<RequestColumn, StoredColumn>;
  return { ...ofRequests, ...innerColumns(info) };
}

function innerColumns(info: AnalysisInfo): Record<InnerColumn, StoredColumn> {
  const { emptyAgentId } = info.facts;
  // "Sent none" and "not logged" are two ids, but both are NULL in `requests`.
  const agentKey =
    emptyAgentId === null
      ? 'hits.agent_id'
      : `if(hits.agent_id = ${emptyAgentId}, ${NULL_ID}, hits.agent_id)`;
  // A day is added first because // rounds towards zero, and a local time can be before 1970.
  const dayLater = `(${localSecond(info)} + ${DAY_SECONDS})`;
  return {
    minute: column(`make_timestamp((${dayLater} // 60 - 24 * 60) * 60000000)`),
    hour: column(`make_timestamp((${dayLater} // 3600 - 24) * 3600000000)`),
    day: column(`DATE '1969-12-31' + (${dayLater} // ${DAY_SECONDS})::INTEGER`),
    utc_second: column('hits.second::BIGINT'),
    row_id: column('hits.rowid'),
    hit_count: column('hits.hit_count'),
    host_id: column('hits.host_id'),
    url_id: column('hits.url_id'),
    address_key: clientId(info.facts),
    referer_id: column('hits.referer_id'),
    agent_id: column('hits.agent_id'),
    agent_key: column(agentKey),
    has_agent: column(`${agentKey} <> ${NULL_ID}`),
    is_internal_link: IS_INTERNAL_LINK,
  };
}

/** Selects the named columns from a table shaped like `hits`, with no join that they do not need. */
export function selectStored(columns: StoredColumns, table: string, names: Set<string>): Query {
  const chosen = Object.entries(columns).filter(([name]) => names.has(name));
  const values = chosen.map(([name, { value }]) => `${value} AS ${name}`);
  const joins = new Set(chosen.flatMap(([, { joins: needed }]) => needed));
  return {
    sql: `SELECT ${values.join(', ') || '1'} FROM ${table} AS hits ${[...joins].join(' ')}`,
    needsBrowsers: joins.has(JOIN_BROWSERS),
  };
}
