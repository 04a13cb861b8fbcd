import { mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { chromiumOptions } from '../chromium.ts';
import { makeNetworkTable } from './logs/network-table.ts';
import { MemoryWatch } from './memory.ts';
import type { BenchOptions } from './options.ts';
import { ProductPage } from './product-page.ts';
import type { Results } from './samples.ts';
import type { Totals } from './totals.ts';

const PRODUCT = 'Crawltrail, file chosen to first report';

export interface Setup {
  siteUrl: string;
  scratch: string;
  options: BenchOptions;
}

async function timeNextSteps(
  product: ProductPage,
  { options, scratch }: Setup,
  results: Results,
): Promise<void> {
  if (options.reports) {
    const ids = await product.reportIds();
    for (const samples of [results.reportsFirst, results.reportsAgain]) {
      for (const id of ids) await samples.time(id, () => product.showReport(id));
    }
  }
  if (options.reopen) {
    await product.reload();
    await results.actions.time('Reopen after a reload', () => product.reopen());
  }
  if (options.rule) await results.actions.time('Apply a new bot rule', () => product.addRule());
  if (options.networks) {
    const table = await makeNetworkTable(scratch);
    await results.actions.time('Apply a network table', () => product.attach(table));
  }
}

/** One run, in a new browser. Its profile is on disk, since a private window keeps OPFS in memory. */
export async function runProduct(files: string[], setup: Setup, results: Results): Promise<Totals> {
  const { options } = setup;
  const profile = await mkdtemp(join(setup.scratch, 'profile-'));
  const context = await chromium.launchPersistentContext(profile, chromiumOptions());
  const browser = context.browser();
  if (!browser) throw new Error('Chromium did not start.');
  const memory = new MemoryWatch(await browser.newBrowserCDPSession());
  const product = new ProductPage(context.pages()[0] ?? (await context.newPage()));

  const notePeaks = async (stage: string): Promise<void> => {
    const { pageBytes, browserBytes } = await memory.peak();
    results.peaks.add(`${stage}: longest main-thread task, ms`, await product.longestTaskMs());
    if (pageBytes === 0) return;
    results.peaks.add(`${stage}: page's process, MB resident`, pageBytes / 1e6);
    results.peaks.add(`${stage}: whole browser, MB resident`, browserBytes / 1e6);
  };

  try {
    await product.load(setup.siteUrl, options.cold);
    await results.tools.time(PRODUCT, () => product.importLogs(files));
    await notePeaks('Import');
    const totals = await product.totals();
    await timeNextSteps(product, setup, results);
    await notePeaks('Whole run');
    return totals;
  } finally {
    memory.stop();
    await context.close();
    await rm(profile, { recursive: true, force: true, maxRetries: 3 });
  }
}
