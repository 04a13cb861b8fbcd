import { NULL_ID } from '../../../ingest/batch.ts';
import { JOIN_BOTS } from '../../derived/agent-bots.ts';
import { ORIGIN } from '../../derived/arrivals.ts';
import { clientId } from '../../derived/chain-clients.ts';
import type { AnalysisInfo } from '../../model/analysis-info.ts';
import { column, localSecond, type StoredColumn } from '../../model/column.ts';
import { HIT_COLUMNS, type HitColumn } from '../../model/hit-columns.ts';
import { DAY_SECONDS } from '../../sql/zone-steps.ts';
import type { Query } from '../query.ts';
import { JOIN_BROWSERS } from './browser-columns.ts';
import { internalLinkColumn } from './internal-link.ts';
import { REQUEST_COLUMN_NAMES, REQUEST_COLUMNS, type RequestColumn } from './request-columns.ts';

type IdColumn = Extract<HitColumn['name'], `${string}_id`>;

export const ID_NAMES = HIT_COLUMNS.map(({ name }) => name).filter((name): name is IdColumn =>
  name.endsWith('_id'),
);
const ID_COLUMNS = Object.fromEntries(ID_NAMES.map((id) => [id, column(`hits.${id}`)])) as Record<
  IdColumn,
  StoredColumn
>;

/** What our own queries may ask for beside the columns of `requests`. */
type InnerColumn =
  | IdColumn
  | 'minute'
  | 'quarter_hour'
  | 'hour'
  | 'day'
  | 'utc_second'
  | 'row_id'
  | 'hit_count'
  | 'address_key'
  | 'agent_key'
  | 'origin'
  | 'is_browser'
  | 'is_internal_link';

export type ColumnName = RequestColumn | InnerColumn;
export type StoredColumns = Record<ColumnName, StoredColumn>;

/** Every query asks for them. */
const madeColumns = new WeakMap<AnalysisInfo, StoredColumns>();

export function storedColumns(info: AnalysisInfo): Readonly<StoredColumns> {
  const columns = madeColumns.get(info) ?? { ...columnsOfRequests(info), ...innerColumns(info) };
  madeColumns.set(info, columns);
  return columns;
}

function columnsOfRequests(info: AnalysisInfo): Record<RequestColumn, StoredColumn> {
  return Object.fromEntries(
    REQUEST_COLUMN_NAMES.map((name) => [name, REQUEST_COLUMNS[name].stored(info)]),
  ) as Record<RequestColumn, StoredColumn>;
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
    ...ID_COLUMNS,
    // In seconds, to be compared with whole quarter hours only, as totals have no finer time.
    quarter_hour: column(localSecond(info)),
    minute: column(`make_timestamp((${dayLater} // 60 - 24 * 60) * 60000000)`),
    hour: column(`make_timestamp((${dayLater} // 3600 - 24) * 3600000000)`),
    day: column(`DATE '1969-12-31' + (${dayLater} // ${DAY_SECONDS})::INTEGER`),
    utc_second: column('hits.second::BIGINT'),
    row_id: column('hits.rowid'),
    hit_count: column('hits.hit_count'),
    address_key: clientId(info.facts),
    agent_key: column(agentKey),
    origin: ORIGIN,
    is_browser: column(`(agent_bots.bot IS NULL AND ${agentKey} <> ${NULL_ID})`, JOIN_BOTS),
    is_internal_link: internalLinkColumn((query) => query),
  };
}

/** The id that is all that a column reads of `hits`. Any id decides a constant. */
export function decidingId({ value, joins }: StoredColumn): IdColumn | undefined {
  const read = [value, ...joins].join(' ').match(/(?<=\bhits\.)\w+/g) ?? [];
  return ID_NAMES.find((id) => read.every((name) => name === id));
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
