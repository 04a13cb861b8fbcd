import { defineConfig } from '@playwright/test';
import { LEAN_BROWSER, STOCK_BROWSER } from './test/e2e/support/browsers.ts';

// Runs against a finished build: dist/, or the folder in CRAWLTRAIL_DIST.
const port = process.env.CRAWLTRAIL_PORT ?? '4719';
const baseURL = `http://127.0.0.1:${port}/`;

/** What these check depends on the service worker, or on how the site starts and stops. */
const ON_STOCK_BROWSER = [
  'durability',
  'first-screen',
  'other-browsers',
  'privacy',
  'site',
  'upgrade',
].map((name) => `${name}.spec.ts`);

export default defineConfig({
  testDir: 'test/e2e',
  outputDir: process.env.CRAWLTRAIL_RESULTS ?? 'test-results',
  // Generous, because every test boots DuckDB. Speed is the benchmark's business.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  // A test spends part of its time waiting, so it takes three to fill two cores.
  workers: 3,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL,
    viewport: { width: 1360, height: 900 },
    locale: 'en-US',
    screenshot: 'only-on-failure',
  },
  projects: [
    { name: 'stock', testMatch: ON_STOCK_BROWSER, use: STOCK_BROWSER },
    { name: 'lean', testIgnore: ON_STOCK_BROWSER, use: LEAN_BROWSER },
  ],
  webServer: {
    command: `node --import tsx test/e2e/support/serve.ts ${port}`,
    url: baseURL,
    timeout: 120_000,
  },
});
