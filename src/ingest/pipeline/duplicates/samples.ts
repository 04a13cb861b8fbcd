import type { ByteChunks } from '../../record.ts';

/** Longer than most lines, so that it holds a time. */
const WINDOW_BYTES = 512;
const SMALLEST_STEP = 64;
const STEP_FRACTION = 16;
/** Up to here every byte counts. Past it that would slow the import, and windows must do. */
const WHOLLY_COMPARED_BYTES = 4 * 1024 * 1024;
const DIGEST_LENGTH = 5;
const FNV_START = 0x811c9dc5;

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

function fnv1a(bytes: Uint8Array, start: number): number {
  let hash = start;
  for (let index = 0; index < bytes.length; index++) {
    hash = Math.imul(hash ^ (bytes[index] ?? 0), 0x01000193);
  }
  return hash;
}

/** FNV-1a, folded to 25 bits. Stored fingerprints depend on it. */
export function digest(bytes: Uint8Array, start: number = FNV_START): string {
  const hash = fnv1a(bytes, start);
  const folded = (hash ^ (hash >>> 25)) & 0x1ffffff;
  return folded.toString(32).padStart(DIGEST_LENGTH, '0');
}

/** Samples a text, or bytes `start` to `end` of it, as it streams by. */
export class Sampler {
  /** The next byte that it must be given: at first, a little before `start`. */
  position: number;
  readonly #end: number;
  #checkpoints = '';
  #lastCheckpoint = 0;
  #nextCheckpoint = checkpointAfter(0);
  /** Of the bytes since the last checkpoint, where all are compared. */
  #stretchHash = FNV_START;
  /** The latest bytes, at its end. */
  readonly #window = new Uint8Array(WINDOW_BYTES);

  constructor(start: number = 0, end: number = Infinity) {
    this.#end = end;
    while (this.#nextCheckpoint <= start) this.#passCheckpoint();
    const stretchStart = this.#isWhollyCompared() ? this.#lastCheckpoint : start;
    this.position = Math.max(0, Math.min(stretchStart, start - WINDOW_BYTES));
  }

  add(chunk: Uint8Array): void {
    const bytes = chunk.subarray(0, this.#end - this.position);
    for (let start = 0; start < bytes.length; ) {
      const end = Math.min(bytes.length, start + this.#nextCheckpoint - this.position);
      const latest = bytes.subarray(Math.max(start, end - WINDOW_BYTES), end);
      this.#window.copyWithin(0, latest.length).set(latest, WINDOW_BYTES - latest.length);
      if (this.#isWhollyCompared()) {
        const stretch = bytes.subarray(
          start + Math.max(0, this.#lastCheckpoint - this.position),
          end,
        );
        this.#stretchHash = fnv1a(stretch, this.#stretchHash);
      }
      this.position += end - start;
      start = end;
      if (this.position < this.#nextCheckpoint) return;
      this.#checkpoints += this.#digestWindow();
      this.#passCheckpoint();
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

  #passCheckpoint(): void {
    this.#lastCheckpoint = this.#nextCheckpoint;
    this.#nextCheckpoint = checkpointAfter(this.#nextCheckpoint);
    this.#stretchHash = FNV_START;
  }

  #isWhollyCompared(): boolean {
    return this.#lastCheckpoint < WHOLLY_COMPARED_BYTES;
  }

  #digestWindow(): string {
    const window = this.#window.subarray(Math.max(0, WINDOW_BYTES - this.position));
    return digest(window, this.#stretchHash);
  }
}

/** The samples of a whole text, from those of its ranges in order. */
export function joinSamples(ranges: Samples[]): Samples {
  return ranges.reduce((earlier, later) => ({
    ...later,
    checkpoints: earlier.checkpoints + later.checkpoints,
  }));
}
