import { mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { chromiumOptions } from '../chromium.ts';
import { makeNetworkTable } from './logs/network-table.ts';
import { makeSiteFiles } from './logs/site-files.ts';
import { MemoryWatch } from './memory.ts';
import type { BenchOptions } from './options.ts';
import { EXPORT_FORMATS, ProductPage } from './product-page.ts';
import type { Results } from './samples.ts';
import { ThreadWatch } from './threads.ts';
import type { Totals } from './totals.ts';

const TO_OVERVIEW = 'Crawltrail, to the overview';
const TO_FINDINGS = 'Crawltrail, to the findings';
const ADDED_SHARE = 0.01;

export interface Setup {
  siteUrl: string;
  scratch: string;
  options: BenchOptions;
}

/** From choosing the files to the overview, and on to its findings. */
async function timeImport(
  product: ProductPage,
  files: string[],
  threads: ThreadWatch,
  results: Results,
  notePeaks: (stage: string) => Promise<void>,
): Promise<void> {
  const noteThreads = (stage: keyof Results['threads']): void => {
    for (const [kind, seconds] of threads.lap()) results.threads[stage].add(kind, seconds);
  };
  const start = performance.now();
  const secondsSoFar = (): number => (performance.now() - start) / 1000;
  try {
    await product.chooseLogs(files);
    results.actions.add('File chosen to first figures', secondsSoFar());
    await product.imported();
    results.tools.add(TO_OVERVIEW, secondsSoFar());
    noteThreads('to the overview');
    await notePeaks('Import');
    await product.firstFindingShown();
    results.actions.add('File chosen to first finding', secondsSoFar());
    await product.showOverview();
    results.tools.add(TO_FINDINGS, secondsSoFar());
    noteThreads('then to the findings');
  } finally {
    threads.stop();
  }
}

/** The findings come first, as they do on the overview. */
async function timeReports(product: ProductPage, { reports }: Results): Promise<void> {
  const others = (await product.reportIds()).filter((id) => id !== 'findings');
  for (const [who, samples] of Object.entries(reports)) {
    const query = who === 'everyone' ? '' : `?who=${who}`;
    const noteFailure = (id: string, work: Promise<void>): Promise<void> =>
      work.catch(async (error: Error) => {
        console.log(`FAILED: ${id} for ${who}. ${error.message.split('\n')[0]}`);
        process.exitCode = 1;
        // Or the next report would be blamed for this one's message.
        await product.showSettings();
      });
    const time = (id: string, show: () => Promise<void>): Promise<void> =>
      noteFailure(id, samples.time(id, show));
    await time('findings', () => product.showOverview(query));
    await noteFailure('findings', product.checkFindingsAreWhole(query));
    for (const id of others) await time(id, () => product.showReport(id, query));
  }
}

async function timeNextSteps(
  product: ProductPage,
  { options, scratch }: Setup,
  results: Results,
): Promise<void> {
  if (options.siteFiles) {
    const files = await makeSiteFiles(scratch);
    await results.actions.time('Attach site files', () => product.attach(files));
  }
  if (options.reports) await timeReports(product, results);
  for (const format of options.exports ? EXPORT_FORMATS : []) {
    await product.showRequests();
    await results.actions.time(`Export as ${format}`, () => product.exportRequests(format));
  }
  if (options.reopen) {
    await product.showOverview();
    await product.reload();
    await results.actions.time('Reopen, up to the findings', async () => {
      await results.actions.time('Reopen, to figures on screen', () => product.reopen());
      await product.opened();
      await product.showOverview();
    });
  }
}

/** These come after the totals are taken, since a rule changes them. */
async function timeChanges(
  product: ProductPage,
  { options, scratch }: Setup,
  results: Results,
): Promise<void> {
  if (options.rule) await results.actions.time('Apply a new bot rule', () => product.addRule());
  if (options.networks) {
    const table = await makeNetworkTable(scratch);
    await results.actions.time('Apply a network table', () => product.attach([table]));
  }
}

/** In a second analysis of the same log, whose stored size can then be set beside the first's. */
async function timeAddition(
  product: ProductPage,
  files: string[],
  results: Results,
): Promise<void> {
  results.peaks.add('Stored at once, MB', (await product.storedBytes()) / 1e6);
  const addRest = await product.analyzeAllBut(files, ADDED_SHARE);
  await product.showOverview();
  await results.actions.time('Add 1% more, up to the findings', async () => {
    await results.actions.time('Add 1% more', addRest);
    await product.showOverview();
  });
  results.peaks.add('Stored in two steps, MB', (await product.storedBytes()) / 1e6);
}

/** One run, in a new browser. Its profile is on disk, since a private window keeps OPFS in memory. */
export async function runProduct(files: string[], setup: Setup, results: Results): Promise<Totals> {
  const { options } = setup;
  const profile = await mkdtemp(join(setup.scratch, 'profile-'));
  const context = await chromium.launchPersistentContext(profile, chromiumOptions());
  const browser = context.browser();
  if (!browser) throw new Error('Chromium did not start.');
  const session = await browser.newBrowserCDPSession();
  const memory = new MemoryWatch(session);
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
    await timeImport(product, files, await ThreadWatch.start(session), results, notePeaks);
    await timeNextSteps(product, setup, results);
    if (options.add) await timeAddition(product, files, results);
    const totals = await product.totals();
    await timeChanges(product, setup, results);
    await notePeaks('Whole run');
    return totals;
  } finally {
    memory.stop();
    await context.close();
    await rm(profile, { recursive: true, force: true, maxRetries: 3 });
  }
}
