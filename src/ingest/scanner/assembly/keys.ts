// The keys that a JSON log has shown so far, each under its parent.

import { hashBytes, hashPair } from './hash';
import { HashTable } from './hash-table';
import { roleOfKey } from './host';
import { Limit } from './numbering';

export enum Role {
  unused,
  field,
  fixed,
}

export class Key {
  role: Role = Role.unused;
  hash: u64 = 0;

  /** The last walk that met it, and where its value lay. */
  walk: u64 = 0;
  start: usize = 0;
  end: usize = 0;
  hasEscapes: bool = false;

  constructor(public id: i32) {}
}

/** By id. Nothing collects garbage, so they are used again for the next log. */
export const keys: Key[] = [new Key(0)];
const ids = new HashTable();
let lastId = 0;

export function clearKeys(): void {
  ids.clear();
  lastId = 0;
}

/** Null once the log has shown too many. */
export function keyOf(parent: Key, start: usize, end: usize): Key | null {
  if (lastId === Limit.keys) return null;
  const hash = hashPair(parent.hash, hashBytes(start, end));
  const id = i32(ids.findOrAdd(hash, lastId + 1));
  if (id <= lastId) return keys[id];

  lastId = id;
  if (id === keys.length) keys.push(new Key(id));
  keys[id].hash = hash;
  keys[id].role = roleOfKey(parent.id, start, end);
  return keys[id];
}
