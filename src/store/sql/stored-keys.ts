import { type DictionaryName, NULL_ID } from '../../ingest/batch.ts';
import type { Facts } from '../analysis-info.ts';
import type { KeyedColumn } from './requests.ts';

/** An id that stands for a column of `requests`, one to one. */
export interface StoredKey {
  id: string;
  dictionary: DictionaryName;
  column: string;
}

const KEYS: Record<KeyedColumn, StoredKey[]> = {
  url: [
    { id: 'host_id', dictionary: 'host', column: 'host' },
    { id: 'url_id', dictionary: 'url', column: 'url' },
  ],
  ip: [{ id: 'address_id', dictionary: 'address', column: 'ip' }],
  referer: [{ id: 'referer_id', dictionary: 'referer', column: 'referer' }],
  user_agent: [{ id: 'agent_key', dictionary: 'agent', column: 'user_agent' }],
};

/** The ids to group by in a column's place; none where only its text will do. */
export function keysOf(column: string, facts: Facts): StoredKey[] {
  if (column === 'ip' && facts.hasChains) return [];
  return Object.hasOwn(KEYS, column) ? KEYS[column as KeyedColumn] : [];
}

/** What `count(DISTINCT …)` is given: NULL where the column is. */
export function distinctValue(column: KeyedColumn, facts: Facts): string {
  const id = keysOf(column, facts).at(-1)?.id;
  if (!id) return column;
  const known = `nullif(${id}, ${NULL_ID})`;
  const withHost = column === 'url' && facts.dictionarySizes.host > 0;
  return withHost ? `(host_id::BIGINT << 32) + ${known}` : known;
}
