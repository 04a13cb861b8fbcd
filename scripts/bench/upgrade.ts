// Keeps a log's analysis with an earlier build, and times this build's opening of it.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { chromiumOptions } from '../chromium.ts';
import { ProductPage } from './product-page.ts';
import { Samples } from './samples.ts';
import { serveSite, THIS_BUILD } from './site.ts';
import { differences, type Totals } from './totals.ts';

/** Both builds need one origin, to share its storage. */
const PORT = 4179;

/** Visits a build in the profile, and gives the totals of the analysis that `open` shows. */
async function visit(
  siteFolder: string,
  profile: string,
  open: (product: ProductPage) => Promise<void>,
): Promise<Totals> {
  const server = await serveSite(siteFolder, PORT);
  // The earlier build's offline copy would be served until the second visit.
  const options = { ...chromiumOptions(), serviceWorkers: 'block' } as const;
  const context = await chromium.launchPersistentContext(profile, options);
  try {
    const product = new ProductPage(await context.newPage());
    await product.load(server.url, true);
    await open(product);
    return await product.totals();
  } finally {
    await context.close();
    await server.close();
  }
}

const [earlierBuild, log] = process.argv.slice(2);
if (!earlierBuild || !log) throw new Error('Usage: npm run bench:upgrade -- EARLIER_DIST LOG');

const profile = await mkdtemp(join(tmpdir(), 'crawltrail-upgrade-'));
try {
  const times = new Samples();
  const before = await visit(earlierBuild, profile, async (product) => {
    await times.time('Import, by the earlier build', async () => {
      await product.chooseLogs([log]);
      await product.imported();
    });
    await product.addRule();
  });
  const after = await visit(THIS_BUILD, profile, (product) =>
    times.time('Upgrade and open, by this build', () => product.reopen()),
  );
  for (const [name, [seconds]] of times) console.log(`${name}: ${seconds?.toFixed(1)} s`);
  const wrong = differences(after, before);
  console.log(wrong.join('\n') || `The totals of all ${after.requests} requests are the same.`);
  if (wrong.length > 0) process.exitCode = 1;
} finally {
  await rm(profile, { recursive: true, force: true, maxRetries: 3 });
}
