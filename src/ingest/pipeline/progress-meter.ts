import type { Coordinator } from './protocol.ts';

const INTERVAL_MS = 200;

/** Passes on a parser's progress through one file or range, a few times a second. */
export class ProgressMeter {
  readonly #coordinator: Coordinator;
  #unsentBytes = 0;
  #unsentLines = 0;
  #sentBytes = 0;
  #sentLines = 0;
  #sentAt = performance.now();

  constructor(coordinator: Coordinator) {
    this.#coordinator = coordinator;
  }

  add(bytes: number, lines: number): void {
    this.#unsentBytes += bytes;
    this.#unsentLines += lines;
    // This fails only once the import has ended, and then nobody is watching.
    if (performance.now() - this.#sentAt >= INTERVAL_MS) this.#send().catch((): void => {});
  }

  /** Makes the bytes add up to the task's share, whatever was left unread or read ahead. */
  finish(totalBytes: number): Promise<void> {
    this.#unsentBytes = totalBytes - this.#sentBytes;
    return this.#send();
  }

  /** For a finished task whose rows were dropped. */
  takeBack(): Promise<void> {
    return this.#coordinator.advance(-this.#sentBytes, -this.#sentLines);
  }

  #send(): Promise<void> {
    const sent = this.#coordinator.advance(this.#unsentBytes, this.#unsentLines);
    this.#sentBytes += this.#unsentBytes;
    this.#sentLines += this.#unsentLines;
    this.#unsentBytes = 0;
    this.#unsentLines = 0;
    this.#sentAt = performance.now();
    return sent;
  }
}
