import { hashBytes } from './hash';
import { HashTable } from './hash-table';
import { Field } from './numbering';
import { Strings, stringsOf } from './strings';

/** Many tables that grow one at a time, so that growing never needs twice the memory. */
const TABLE_BITS = 6;
const TABLE_COUNT = 1 << TABLE_BITS;

/** So many strings' slots are fetched from memory at once, in about the time that a few take. */
const GROUP = 64;
const hashes = new StaticArray<u64>(GROUP);

/** Gives each distinct string of an analysis one id. It keeps their hashes. */
class Dictionary {
  private tables: StaticArray<HashTable> = new StaticArray<HashTable>(TABLE_COUNT);

  constructor(private strings: Strings) {
    for (let index = 0; index < TABLE_COUNT; index++) this.tables[index] = new HashTable();
  }

  /** Of `count` strings in Arrow's layout, puts the id of each in `ids`, unless that has a 0 for it. */
  number(text: usize, offsets: usize, ids: usize, count: i32): void {
    for (let first = 0; first < count; first += GROUP) {
      this.numberGroup(text, offsets + first * 4, ids + first * 4, min(GROUP, count - first));
    }
  }

  private numberGroup(text: usize, offsets: usize, ids: usize, count: i32): void {
    for (let index = 0; index < count; index++) {
      hashes[index] = hashBytes(text + nth(offsets, index), text + nth(offsets, index + 1));
    }
    for (let index = 0; index < count; index++) this.tableFor(hashes[index]).fetch(hashes[index]);

    const strings = this.strings;
    for (let index = 0; index < count; index++) {
      if (nth(ids, index) === 0) continue;
      const id = this.tableFor(hashes[index]).findOrAdd(hashes[index], strings.lastId + 1);
      store<u32>(ids + index * 4, id);
      if (id > strings.lastId)
        strings.add(text + nth(offsets, index), text + nth(offsets, index + 1));
    }
  }

  private tableFor(hash: u64): HashTable {
    return this.tables[i32(hash >> (64 - TABLE_BITS))];
  }
}

function nth(array: usize, index: i32): u32 {
  return load<u32>(array + index * 4);
}

export const dictionaries = new StaticArray<Dictionary>(Field.count);
for (let field = 0; field < Field.count; field++)
  dictionaries[field] = new Dictionary(stringsOf[field]);
