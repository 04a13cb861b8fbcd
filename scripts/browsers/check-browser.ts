import { differences, readTruth } from '../bench/totals.ts';
import type { Browser } from './browsers.ts';
import { startDriver } from './driver.ts';
import { ProductWindow } from './product-window.ts';
import { Session } from './session.ts';

const LEAST_PATIENCE_MS = 90_000;
const PATIENCE_MS_PER_LINE = 0.1;

interface Setting {
  siteUrl: string;
  logPath: string;
  lines: number;
  /** For the browser's profile. */
  folder: string;
}

/** Uses the product in one browser, and prints each step's time. Rejects at the first failure. */
export async function checkBrowser(browser: Browser, setting: Setting): Promise<void> {
  const patienceMs = LEAST_PATIENCE_MS + setting.lines * PATIENCE_MS_PER_LINE;
  const driver = await startDriver(browser, setting.folder);
  try {
    const session = await Session.start(driver.url, browser.capabilities);
    console.log(`\n${browser.name} ${session.browserVersion}`);
    await runSteps(new ProductWindow(session, patienceMs), setting);
    await session.close();
  } finally {
    driver.stop();
  }
}

async function runSteps(product: ProductWindow, { siteUrl, logPath }: Setting): Promise<void> {
  await timed('Load and warm up', () => product.load(siteUrl));
  for (const analysis of ['First', 'Second']) {
    await timed(`${analysis} import`, () => product.importLog(logPath));
    await timed('Every report', () => product.showEveryReport());
    await timed('Exact totals by SQL', () => checkTotals(product, logPath));
    await product.closeAnalysis();
  }
  // Its log is made in memory, which browsers read in another way than a file on disk.
  await timed('The sample', () => product.openSample());
}

async function checkTotals(product: ProductWindow, logPath: string): Promise<void> {
  const truth = readTruth(logPath);
  if (!truth) throw new Error('The log has no true totals beside it.');
  const wrong = differences(await product.totals(), truth);
  if (wrong.length > 0) throw new Error(`The totals are wrong:\n${wrong.join('\n')}`);
}

async function timed(label: string, step: () => Promise<void>): Promise<void> {
  const start = performance.now();
  await step();
  const seconds = (performance.now() - start) / 1000;
  console.log(`  ${label.padEnd(20)} ${seconds.toFixed(1).padStart(6)} s`);
}
