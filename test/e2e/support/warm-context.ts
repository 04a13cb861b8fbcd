import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { type BrowserContext, expect, type Page } from '@playwright/test';
import { SITE_FOLDER } from './site.ts';

/** V8 shares a module's compiled code within a process, for as long as any page holds the module. */
async function holdDuckDB(page) {
  const assets = await readdir(join(SITE_FOLDER, 'assets'));
  const binary = assets.find((name) => name.startsWith('duckdb-eh'));
  // Any file of the site will do that does not start the app.
  await page.goto('third-party-licences.txt');
  await page.evaluate(async (url) => {
    const unpacked = (await fetch(url)).body.pipeThrough(new DecompressionStream('gzip'));
    window.duckdb = await WebAssembly.compile(await new Response(unpacked).arrayBuffer());
  }, `assets/${binary}`);
}

/** Lets one context serve test after test, so that DuckDB is compiled once for all of them. */
export async function keepWarm(context: BrowserContext) {
  const holder = await context.newPage();
  await holdDuckDB(holder);
  const cdp = await context.newCDPSession(holder);
  const origins = new Set<string>();
  context.on('request', (request) => {
    if (request.isNavigationRequest()) origins.add(new URL(request.url()).origin);
  });

  /** Closes the pages that a test opened, but for `spared`, and takes back what it set up. */
  async function tidy(spared?: Page) {
    for (const page of context.pages()) if (page !== holder && page !== spared) await page.close();
    await context.unrouteAll({ behavior: 'ignoreErrors' });
    await context.clearPermissions();
  }

  /** Removes all that a test left in the context. */
  async function wipe() {
    await tidy();
    // A worker outlives its page for a moment, and may write until it lets go of its locks.
    const heldLocks = () => holder.evaluate(async () => (await navigator.locks.query()).held);
    await expect.poll(heldLocks, { intervals: [50] }).toEqual([]);
    for (const origin of origins) {
      await cdp.send('Storage.clearDataForOrigin', { origin, storageTypes: 'all' });
    }
    origins.clear();
    expect(await holder.evaluate(storedNames), 'left for the next test').toEqual([]);
  }

  let handedOn: Page | undefined;

  return {
    context,
    /** The page that the last test handed on, or a new one. */
    async takePage() {
      const page = handedOn ?? (await context.newPage());
      handedOn = undefined;
      return page;
    },
    keepForNextTest(page: Page) {
      handedOn = page;
    },
    endTest: () => (handedOn ? tidy(handedOn) : wipe()),
  };
}

async function storedNames() {
  const files = await Array.fromAsync((await navigator.storage.getDirectory()).keys());
  const databases = (await indexedDB.databases()).map(({ name }) => name);
  return [...files, ...databases, ...Object.keys(localStorage)];
}
