import type { AnalysisInfo } from '../../model/analysis-info.ts';
import { column, type StoredColumn } from '../../model/column.ts';
import { HIT_COLUMNS } from '../../model/hit-columns.ts';
import { HITS } from '../../model/table-names.ts';
import { whereClause, wordsOf } from '../../sql/clauses.ts';
import { sortTests } from '../requests/dictionary-tests.ts';
import {
  REQUEST_COLUMN_NAMES,
  REQUEST_COLUMNS,
  type RequestColumn,
} from '../requests/request-columns.ts';
import type { Condition } from '../requests/requests.ts';
import { type StoredColumns, selectStored, storedColumns } from '../requests/stored-columns.ts';

/** The columns that one id of `hits` decides, as `agent_id` decides the bot and the browser. */
export interface Lookup {
  id: string;
  columns: string[];
  /** Gives the id and the columns, for each id in `WANTED_IDS`. */
  sql: string;
}

/** How to read the requests without joining a dictionary to each of them. */
export interface CodingPlan {
  /** Gives each request's ids, and the columns that no lookup gives. */
  scan: string;
  lookups: Lookup[];
}

/** The relation, with a column `id`, that whoever runs a lookup must define. */
export const WANTED_IDS = 'wanted_ids';

const ID_NAMES = HIT_COLUMNS.map(({ name }) => name).filter((name) => name.endsWith('_id'));

export function codingPlan(info: AnalysisInfo, conditions: readonly Condition[]): CodingPlan {
  const ids = Object.fromEntries(ID_NAMES.map((id) => [id, column(`hits.${id}`)]));
  const columns = { ...storedColumns(info), ...ids };
  const decidedBy = (id: string | undefined): RequestColumn[] =>
    REQUEST_COLUMN_NAMES.filter((name) => decidingId(columns[name]) === id);

  const usedIds = ID_NAMES.filter((id) => decidedBy(id).length > 0);
  const selected = [...usedIds, ...decidedBy(undefined).map(asScalar)].join(', ');
  const tests = conditions.map(({ sql }) => sql);
  const { onIds, onColumns } = sortTests(tests, columns, info.facts);
  const names = new Set([...ID_NAMES, ...wordsOf(selected, ...onColumns)]);
  const requests = selectStored(columns, HITS, names).sql;
  return {
    scan: `SELECT ${selected} FROM (${requests}) AS requests${whereClause([...onIds, ...onColumns])}`,
    lookups: usedIds.map((id) => lookupOf(id, decidedBy(id), columns)),
  };
}

/** The id that is all that the column reads of `hits`. Any id decides a constant. */
function decidingId({ value, joins }: StoredColumn): string | undefined {
  const read = [value, ...joins].join(' ').match(/(?<=\bhits\.)\w+/g) ?? [];
  return ID_NAMES.find((id) => read.every((name) => name === id));
}

function lookupOf(id: string, names: RequestColumn[], columns: StoredColumns): Lookup {
  const wanted = `(SELECT id AS ${id} FROM ${WANTED_IDS})`;
  const found = selectStored(columns, wanted, new Set([id, ...names])).sql;
  const sql = `SELECT ${id}, ${names.map(asScalar).join(', ')} FROM (${found})`;
  return { id, columns: names, sql };
}

/** 64-bit integers are slow in JavaScript. These came from its numbers, so a DOUBLE holds them. */
function asScalar(name: RequestColumn): string {
  const { type } = REQUEST_COLUMNS[name];
  if (type === 'TIMESTAMP') return `epoch_ms(${name})::DOUBLE AS ${name}`;
  return type === 'BIGINT' ? `${name}::DOUBLE AS ${name}` : name;
}
