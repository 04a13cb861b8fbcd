import { readdirSync, readFileSync } from 'node:fs';
import type { CDPSession } from '@playwright/test';

const SAMPLE_MS = 100;
/** Linux counts a thread's time in hundredths of a second. */
const TICKS_PER_SECOND = 100;
const WORKER = 'DedicatedWorker';

interface Thread {
  name: string;
  seconds: number;
}

/** By id. None for a process that has gone, and on systems other than Linux. */
function threadsOf(pid: number): [number, Thread][] {
  try {
    return readdirSync(`/proc/${pid}/task`).map((id) => {
      const stat = readFileSync(`/proc/${pid}/task/${id}/stat`, 'utf8');
      const [, name = '', rest = ''] = /\((.*)\) (.*)/s.exec(stat) ?? [];
      const [user, system] = rest.split(' ').slice(11, 13);
      const seconds = (Number(user) + Number(system)) / TICKS_PER_SECOND;
      return [Number(id), { name: Number(id) === pid ? 'main' : name, seconds }];
    });
  } catch {
    return [];
  }
}

/** Follows the processor time of the page's threads. It samples, since the importer's threads end. */
export class ThreadWatch {
  private readonly threads = new Map<number, Thread>();
  private readonly counted = new Map<number, number>();
  private readonly timer = setInterval(() => this.sample(), SAMPLE_MS);

  private constructor(private readonly pids: number[]) {}

  /** Call it once the page has loaded. */
  static async start(browser: CDPSession): Promise<ThreadWatch> {
    const { processInfo } = await browser.send('SystemInfo.getProcessInfo');
    const renderers = processInfo.filter(({ type }) => type === 'renderer');
    const watch = new ThreadWatch(renderers.map(({ id }) => id));
    watch.lap();
    return watch;
  }

  /** The seconds that each kind of thread has used since the last lap. */
  lap(): Map<string, number> {
    this.sample();
    const used = new Map<string, number>();
    for (const [id, { seconds }] of this.threads) {
      const kind = this.kindOf(id);
      used.set(kind, (used.get(kind) ?? 0) + seconds - (this.counted.get(id) ?? 0));
      this.counted.set(id, seconds);
    }
    return used;
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private sample(): void {
    for (const [id, thread] of this.pids.flatMap(threadsOf)) this.threads.set(id, thread);
  }

  private kindOf(id: number): string {
    const name = this.threads.get(id)?.name ?? '';
    if (name === 'main') return 'The page';
    if (name.startsWith('ThreadPool')) return 'Compiling and collecting garbage';
    if (!name.startsWith(WORKER)) return 'Others';
    // The page starts DuckDB's worker before any other.
    const workers = [...this.threads].filter(([, thread]) => thread.name.startsWith(WORKER));
    const place = workers
      .map(([each]) => each)
      .sort((a, b) => a - b)
      .indexOf(id);
    return place === 0 ? 'DuckDB' : `Importer’s worker ${place}`;
  }
}
