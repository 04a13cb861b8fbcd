import { defineConfig } from '@playwright/test';
import { chromiumOptions } from './scripts/chromium.ts';

// Runs against a finished build: dist/, or the folder in CRAWLTRAIL_DIST.
const port = process.env.CRAWLTRAIL_PORT ?? '4719';
const baseURL = `http://127.0.0.1:${port}/`;

export default defineConfig({
  testDir: 'test/e2e',
  outputDir: process.env.CRAWLTRAIL_RESULTS ?? 'test-results',
  // Generous, because every test boots DuckDB. Speed is the benchmark's business.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  // One import already keeps every core busy.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL,
    viewport: { width: 1360, height: 900 },
    locale: 'en-US',
    launchOptions: chromiumOptions(),
    screenshot: 'only-on-failure',
  },
  webServer: {
    command: `node --import tsx test/e2e/support/serve.ts ${port}`,
    url: baseURL,
    timeout: 120_000,
  },
});
