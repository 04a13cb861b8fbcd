import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../free-port.ts';
import type { Browser } from './browsers.ts';

const START_PATIENCE_MS = 30_000;

export interface Driver {
  url: string;
  stop(): void;
}

/** Starts the browser's WebDriver server on loopback. Its files go in `scratchFolder`. */
export async function startDriver(browser: Browser, scratchFolder: string): Promise<Driver> {
  const missing = browser.programs.filter((program) => !isOnPath(program));
  if (missing.length > 0) {
    throw new Error(`Not on PATH: ${missing.join(', ')}. ${browser.howToInstall}`);
  }

  const port = await freePort();
  const [program, ...args] = browser.driverCommand(port);
  const env = { ...process.env, ...browser.environment, TMPDIR: scratchFolder };
  // In a process group of its own, so that the browser and its display end with it.
  const child = spawn(program, args, { env, detached: true, stdio: 'ignore' });
  await once(child, 'spawn');
  function stop(): void {
    process.off('exit', stop);
    if (child.pid && child.exitCode === null) process.kill(-child.pid);
  }
  // Ahead of the handler that removes its files.
  process.prependListener('exit', stop);

  const url = `http://127.0.0.1:${port}`;
  const deadline = Date.now() + START_PATIENCE_MS;
  while (child.exitCode === null && Date.now() < deadline) {
    if (await fetch(`${url}/status`).catch(() => null)) return { url, stop };
    await sleep(100);
  }
  stop();
  throw new Error(`This did not start: ${program} ${args.join(' ')}`);
}

function isOnPath(program: string): boolean {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.some((folder) => existsSync(join(folder, program)));
}
