/** SIMD loads may run this far past the last byte in use. */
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
}
