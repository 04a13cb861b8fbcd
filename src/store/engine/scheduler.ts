import { yieldThread } from '../../platform/yield-thread.ts';
import type { Pause } from './connection.ts';

/** `cursor`: a long read, such as an export, which takes turns with the rest. */
export type Lane = 'foreground' | 'background' | 'cursor';

interface Turn {
  pause: Pause;
  end(): void;
}

/** Ends a background query that a change is waiting for. It should start again. */
export class Displaced extends Error {}

type Kind = Lane | 'change';

/**
 * Decides who has DuckDB's one thread. Each lane runs one query at a time, to bound memory, and
 * the background waits while the user does. A change runs alone: a checkpoint would wait for ever
 * on a query that is paused.
 */
export class Scheduler {
  private readonly running: Record<Kind, number> = {
    foreground: 0,
    background: 0,
    cursor: 0,
    change: 0,
  };
  private waiting: { kind: Kind }[] = [];
  private wakers: (() => void)[] = [];

  async take(kind: Kind, signal?: AbortSignal): Promise<Turn> {
    const ticket = { kind };
    this.waiting.push(ticket);
    try {
      await this.until(
        () => this.mayStart(ticket),
        signal,
        () => this.running[kind]++,
      );
    } finally {
      this.waiting = this.waiting.filter((other) => other !== ticket);
      this.wake();
    }
    return this.turnOf(kind, signal);
  }

  /** A turn to run alone, at once and ahead of any that wait. Null if something is running. */
  takeIfIdle(): Turn | null {
    if (!this.isIdle()) return null;
    this.running.change++;
    return this.turnOf('change');
  }

  private turnOf(kind: Kind, signal?: AbortSignal): Turn {
    return {
      pause: () => this.pause(kind, signal),
      end: () => {
        this.running[kind]--;
        this.wake();
      },
    };
  }

  private isIdle(): boolean {
    return Object.values(this.running).every((count) => count === 0);
  }

  private async pause(kind: Kind, signal?: AbortSignal): Promise<void> {
    await yieldThread();
    if (kind !== 'background') return signal?.throwIfAborted();
    await this.until(() => this.running.foreground === 0, signal);
    const changeIsNext = this.waiting.some((ticket) => ticket.kind === 'change');
    if (changeIsNext && this.running.cursor === 0) throw new Displaced();
  }

  private mayStart(ticket: { kind: Kind }): boolean {
    const { kind } = ticket;
    const ahead = this.waiting.slice(0, this.waiting.indexOf(ticket));
    if (kind === 'change') return ahead.length === 0 && this.isIdle();
    // While a cursor is open, a change waits without holding up the queries that come after it.
    const changeIsNext =
      ahead.some((other) => other.kind === 'change') && this.running.cursor === 0;
    if (this.running.change > 0 || changeIsNext) return false;
    if (kind === 'cursor') return true;
    if (kind === 'background' && this.running.foreground > 0) return false;
    return this.running[kind] === 0 && !ahead.some((other) => other.kind === kind);
  }

  /** `claim` runs in the same step as the check, before anyone else can pass it too. */
  private async until(
    isReady: () => boolean,
    signal?: AbortSignal,
    claim?: () => void,
  ): Promise<void> {
    const wake = (): void => this.wake();
    signal?.addEventListener('abort', wake);
    while (!signal?.aborted && !isReady()) {
      await new Promise<void>((resolve) => this.wakers.push(resolve));
    }
    signal?.removeEventListener('abort', wake);
    signal?.throwIfAborted();
    claim?.();
  }

  private wake(): void {
    for (const resolve of this.wakers.splice(0)) resolve();
  }
}
