import { hashBytes } from './hash';
import { Field } from './numbering';
import { Strings, stringsOf } from './strings';

/** A slot is a 64-bit key and then a 32-bit id. */
const SLOT_BYTES: usize = 12;
const ID_OFFSET: usize = 8;
const SLOT_BITS = 13;

/**
 * Numbers a parcel's strings. A string that another has pushed out of its slot gets a second id,
 * and the merger makes the two one. In return the slots fit the processor's cache.
 */
class RecentStrings {
  private slots: usize = heap.alloc(SLOT_BYTES << SLOT_BITS);
  /** Part of every key, so that slots need no emptying. */
  private parcel: u64 = 0;
  private lastWord: u64 = 0;
  private lastWordId: u32 = 0;

  constructor(private strings: Strings) {}

  intern(start: usize, end: usize): u32 {
    const key = hashBytes(start, end) + this.parcel;
    const slot = this.slots + usize(key >> (64 - SLOT_BITS)) * SLOT_BYTES;
    if (load<u64>(slot) !== key) {
      store<u64>(slot, key);
      store<u32>(slot, this.strings.add(start, end), ID_OFFSET);
    }
    return load<u32>(slot, ID_OFFSET);
  }

  /** For one to seven bytes, none of them NUL, that are mostly the same as last time. */
  internWord(start: usize, end: usize): u32 {
    const word = load<u64>(start) << (64 - 8 * u64(end - start));
    if (word !== this.lastWord) this.lastWordId = this.intern(start, end);
    this.lastWord = word;
    return this.lastWordId;
  }

  startParcel(): void {
    this.parcel++;
    this.lastWord = 0;
    this.strings.lastId = 0;
    this.strings.dropText();
  }
}

export const recent = new StaticArray<RecentStrings>(Field.count);
for (let field = 0; field < Field.count; field++)
  recent[field] = new RecentStrings(stringsOf[field]);
