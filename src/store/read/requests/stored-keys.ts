import type { DictionaryName } from '../../../fields/registry.ts';
import { NULL_ID } from '../../../ingest/batch.ts';
import { CLIENT_TEXTS } from '../../derived/chain-clients.ts';
import type { Facts } from '../../model/analysis-info.ts';
import { dictionaryTable } from '../../model/table-names.ts';
import { type Expression, on } from './expression.ts';
import type { KeyedColumn } from './requests.ts';
import type { ColumnName } from './stored-columns.ts';

/** An id that stands for a column of `requests`, one to one. */
interface StoredKey {
  id: ColumnName;
  dictionary: DictionaryName;
  column: string;
}

/** The column's own key, which for a URL is the one without the host. */
export const MAIN_KEYS: Record<KeyedColumn, StoredKey> = {
  url: { id: 'url_id', dictionary: 'url', column: 'url' },
  ip: { id: 'address_key', dictionary: 'address', column: 'ip' },
  referer: { id: 'referer_id', dictionary: 'referer', column: 'referer' },
  user_agent: { id: 'agent_key', dictionary: 'agent', column: 'user_agent' },
};

const HOST_KEY: StoredKey = { id: 'host_id', dictionary: 'host', column: 'host' };

/** The ids to group by in a column's place; none where only its text will do. */
export function keysOf(column: string): StoredKey[] {
  if (column === 'url') return [HOST_KEY, MAIN_KEYS.url];
  return Object.hasOwn(MAIN_KEYS, column) ? [MAIN_KEYS[column as KeyedColumn]] : [];
}

/** A relation of each `id` of a key, with the `text` that `requests` shows for it. */
export function textsOf({ dictionary }: StoredKey, facts: Facts): string {
  return dictionary === 'address' && facts.hasChains ? CLIENT_TEXTS : dictionaryTable(dictionary);
}

/** What `count(DISTINCT …)` is given: NULL where the column is. */
export function distinctValue(column: KeyedColumn, facts: Facts): Expression {
  const { id } = MAIN_KEYS[column];
  const known = `nullif(${id}, ${NULL_ID})`;
  const withHost = column === 'url' && facts.dictionarySizes.host > 0;
  return withHost ? on(['host_id', id], `(host_id::BIGINT << 32) + ${known}`) : on(id, known);
}
