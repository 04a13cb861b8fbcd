/** SIMD loads and stores may run this far past the last byte in use. */
const SLACK: usize = 64;

/** Bytes that can be added to. `start` moves when it grows. */
export class Buffer {
  start: usize = heap.alloc(SLACK);
  length: usize = 0;
  private capacity: usize = 0;

  /** Makes it `count` bytes longer, and returns where those bytes are. */
  extend(count: usize): usize {
    const used = this.length;
    this.length = used + count;
    if (this.length > this.capacity) {
      this.capacity = this.length * 2;
      this.start = heap.realloc(this.start, this.capacity + SLACK);
    }
    return this.start + used;
  }

  /** For short strings, where `memory.copy` costs more in calling out of WebAssembly. */
  append(source: usize, count: usize): void {
    const target = this.extend(count);
    for (let offset: usize = 0; offset < count; offset += 16) {
      v128.store(target + offset, v128.load(source + offset));
    }
  }
}
