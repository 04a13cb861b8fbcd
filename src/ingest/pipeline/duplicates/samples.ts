import type { ByteChunks } from '../../record.ts';

/** Longer than most lines, so that it holds a time. */
const WINDOW_BYTES = 512;
const SMALLEST_STEP = 64;
const STEP_FRACTION = 16;
const DIGEST_LENGTH = 5;

/** Digests of the bytes just before each checkpoint of a text, and just before its end. */
export interface Samples {
  size: number;
  checkpoints: string;
  ending: string;
}

/** Checkpoints spread out as they go: 130 cover a megabyte, and 290 cover 16 GB. */
function checkpointAfter(position: number): number {
  return position + Math.max(SMALLEST_STEP, Math.floor(position / STEP_FRACTION));
}

/** FNV-1a, folded to 25 bits. Stored fingerprints depend on it. */
export function digest(bytes: Uint8Array): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < bytes.length; index++) {
    hash = Math.imul(hash ^ (bytes[index] ?? 0), 0x01000193);
  }
  const folded = (hash ^ (hash >>> 25)) & 0x1ffffff;
  return folded.toString(32).padStart(DIGEST_LENGTH, '0');
}

/** Samples a text, or bytes `start` to `end` of it, as it streams by. */
export class Sampler {
  /** The next byte that it must be given: at first, a little before `start`. */
  position: number;
  readonly #end: number;
  #checkpoints = '';
  #nextCheckpoint = checkpointAfter(0);
  /** The latest bytes, at its end. */
  readonly #window = new Uint8Array(WINDOW_BYTES);

  constructor(start: number = 0, end: number = Infinity) {
    this.position = Math.max(0, start - WINDOW_BYTES);
    this.#end = end;
    while (this.#nextCheckpoint <= start) {
      this.#nextCheckpoint = checkpointAfter(this.#nextCheckpoint);
    }
  }

  add(chunk: Uint8Array): void {
    const bytes = chunk.subarray(0, this.#end - this.position);
    for (let start = 0; start < bytes.length; ) {
      const end = Math.min(bytes.length, start + this.#nextCheckpoint - this.position);
      const latest = bytes.subarray(Math.max(start, end - WINDOW_BYTES), end);
      this.#window.copyWithin(0, latest.length).set(latest, WINDOW_BYTES - latest.length);
      this.position += end - start;
      start = end;
      if (this.position < this.#nextCheckpoint) return;
      this.#checkpoints += this.#digestWindow();
      this.#nextCheckpoint = checkpointAfter(this.position);
    }
  }

  async *watch(chunks: ByteChunks): ByteChunks {
    for await (const chunk of chunks) {
      this.add(chunk);
      yield chunk;
    }
  }

  samples(): Samples {
    return { size: this.position, checkpoints: this.#checkpoints, ending: this.#digestWindow() };
  }

  #digestWindow(): string {
    return digest(this.#window.subarray(Math.max(0, WINDOW_BYTES - this.position)));
  }
}

/** The samples of a whole text, from those of its ranges in order. */
export function joinSamples(ranges: Samples[]): Samples {
  return ranges.reduce((earlier, later) => ({
    ...later,
    checkpoints: earlier.checkpoints + later.checkpoints,
  }));
}
