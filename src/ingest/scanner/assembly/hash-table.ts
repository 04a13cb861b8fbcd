/** A slot is a 64-bit hash and then a 32-bit id, which is 0 while the slot is free. */
const SLOT_BYTES: u32 = 12;
const ID_OFFSET: usize = 8;
const FIRST_CAPACITY: u32 = 16;
const LARGE_CAPACITY: u32 = 65536;
const FETCHED = memory.data(4);

function allocateSlots(capacity: u32): usize {
  const slots = heap.alloc(capacity * SLOT_BYTES);
  memory.fill(slots, 0, capacity * SLOT_BYTES);
  return slots;
}

/**
 * Maps hashes to ids by linear probing. While small it stays under half full, for speed. Once
 * large it stays 60% to 80% full, for memory: 15 to 20 bytes an entry.
 */
export class HashTable {
  private slots: usize = allocateSlots(FIRST_CAPACITY);
  private capacity: u32 = FIRST_CAPACITY;
  private count: u32 = 0;
  private limit: u32 = FIRST_CAPACITY / 2;

  /** The id of this hash, which becomes `newId` if it had none. */
  findOrAdd(hash: u64, newId: u32): u32 {
    const slot = this.slotFor(hash);
    const id = load<u32>(slot, ID_OFFSET);
    if (id !== 0) return id;

    store<u64>(slot, hash);
    store<u32>(slot, newId, ID_OFFSET);
    this.count++;
    if (this.count > this.limit) this.grow();
    return newId;
  }

  /** Brings a hash's slot into the cache. WebAssembly can ask for that only by reading it. */
  fetch(hash: u64): void {
    store<u32>(FETCHED, load<u32>(this.firstSlotFor(hash), ID_OFFSET));
  }

  clear(): void {
    memory.fill(this.slots, 0, this.capacity * SLOT_BYTES);
    this.count = 0;
  }

  private firstSlotFor(hash: u64): usize {
    return this.slots + usize((u64(u32(hash)) * this.capacity) >> 32) * SLOT_BYTES;
  }

  private slotFor(hash: u64): usize {
    const end = this.slots + this.capacity * SLOT_BYTES;
    let slot = this.firstSlotFor(hash);
    while (load<u64>(slot) !== hash && load<u32>(slot, ID_OFFSET) !== 0) {
      slot += SLOT_BYTES;
      if (slot === end) slot = this.slots;
    }
    return slot;
  }

  private grow(): void {
    const oldSlots = this.slots;
    const oldEnd = oldSlots + this.capacity * SLOT_BYTES;
    this.capacity += this.capacity < LARGE_CAPACITY ? this.capacity : this.capacity / 3;
    this.limit = this.capacity < LARGE_CAPACITY ? this.capacity / 2 : (this.capacity / 5) * 4;
    this.slots = allocateSlots(this.capacity);
    for (let old = oldSlots; old < oldEnd; old += SLOT_BYTES) {
      const id = load<u32>(old, ID_OFFSET);
      if (id === 0) continue;
      const hash = load<u64>(old);
      const slot = this.slotFor(hash);
      store<u64>(slot, hash);
      store<u32>(slot, id, ID_OFFSET);
    }
    heap.free(oldSlots);
  }
}
