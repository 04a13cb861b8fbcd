import { readFile } from 'node:fs/promises';
import type { CDPSession } from '@playwright/test';

interface PeakMemory {
  /** The process that holds the page and its workers. */
  pageBytes: number;
  /** The sum over all the browser's processes, in which shared pages count more than once. */
  browserBytes: number;
}

const SAMPLE_MS = 250;

/** Zero for a process that has gone, and on systems other than Linux. */
async function residentBytes(pid: number): Promise<{ now: number; peak: number }> {
  const status = await readFile(`/proc/${pid}/status`, 'utf8').catch(() => '');
  const field = (name: string): number =>
    1024 * Number(new RegExp(`${name}:\\s*(\\d+)`).exec(status)?.[1] ?? 0);
  return { now: field('VmRSS'), peak: field('VmHWM') };
}

/** Follows a browser's resident memory. The page's peak is the kernel's own, so none is missed. */
export class MemoryWatch {
  private readonly highest: PeakMemory = { pageBytes: 0, browserBytes: 0 };
  // A sample fails only when the browser has closed.
  private readonly timer = setInterval(() => this.peak().catch(() => {}), SAMPLE_MS);

  constructor(private readonly browser: CDPSession) {}

  /** The highest figures up to this moment. */
  async peak(): Promise<PeakMemory> {
    const { processInfo } = await this.browser.send('SystemInfo.getProcessInfo');
    let total = 0;
    for (const { id, type } of processInfo) {
      const { now, peak } = await residentBytes(id);
      total += now;
      if (type === 'renderer') this.highest.pageBytes = Math.max(this.highest.pageBytes, peak);
    }
    this.highest.browserBytes = Math.max(this.highest.browserBytes, total);
    return { ...this.highest };
  }

  stop(): void {
    clearInterval(this.timer);
  }
}
