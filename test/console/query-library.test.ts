import { expect, test } from 'vitest';
import {
  changeLibrary,
  deleteQuery,
  readLibrary,
  remember,
  saveQuery,
} from '../../src/app/console/query-library.ts';

function storageWith(text = null) {
  return {
    text,
    getItem() {
      return this.text;
    },
    setItem(_key, value) {
      this.text = value;
    },
  };
}

test('the history has the last fifty queries, each once, newest first', () => {
  const storage = storageWith();
  for (let n = 1; n <= 60; n++) changeLibrary(remember(`SELECT ${n}`), storage);
  changeLibrary(remember('SELECT 59'), storage);
  const { history } = readLibrary(storage);
  expect(history.slice(0, 3)).toEqual(['SELECT 59', 'SELECT 60', 'SELECT 58']);
  expect(history).toHaveLength(50);
});

test('a query is saved, replaced and deleted by its name', () => {
  const storage = storageWith();
  const changes = [saveQuery('a', '1'), saveQuery('b', '2'), saveQuery('a', '3'), deleteQuery('b')];
  for (const change of changes) changeLibrary(change, storage);
  expect(readLibrary(storage).saved).toEqual([{ name: 'a', sql: '3' }]);
});

test('version 1 stays readable', () => {
  const stored = '{"version":1,"saved":[{"name":"a","sql":"SELECT 1"}],"history":["SELECT 2"]}';
  expect(readLibrary(storageWith(stored))).toEqual({
    saved: [{ name: 'a', sql: 'SELECT 1' }],
    history: ['SELECT 2'],
  });
});

test.each([
  ['{"version":2,"folders":[]}', 'newer Crawltrail'],
  ['{"version":1,"saved":[{"name":7}],"history":[]}', 'damaged'],
  ['{"vers', 'damaged'],
])('%s is refused, and not written over', (stored, reason) => {
  const storage = storageWith(stored);
  expect(() => changeLibrary(remember('SELECT 1'), storage)).toThrow(reason);
  expect(storage.text).toBe(stored);
});
