import { openLog } from './support/access-log.ts';
import { analyses } from './support/kept.ts';
import { attach, expect, sql, test } from './support/test.ts';

const RULES = JSON.stringify({
  format: 'crawltrail-rules',
  version: 1,
  rules: [{ pattern: 'Googlebot', verdict: { name: 'Renamed', category: 'other' } }],
});

/** Reloads to the first screen. DuckDB cannot start until the returned function is called. */
async function reloadWithoutDuckDB(page) {
  let release = null;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await page.context().route(/duckdb-eh/, (route) => released.then(() => route.continue()));
  await page.evaluate(() => sessionStorage.clear());
  await page.reload();
  return release;
}

test('a kept analysis shows its overview before DuckDB is up, unless the rules have changed', async ({
  page,
}, testInfo) => {
  const overview = page.getByTestId('overview-ready');
  const progress = page.getByTestId('task-progress');
  const waits = overview.locator('.spinner');
  await openLog(page);
  await expect(page.getByTestId('findings-ready')).toBeVisible({ timeout: 90_000 });
  await expect(waits).toHaveCount(0);
  const before = await overview.innerText();
  const [{ name }] = await analyses(page);
  const choose = () => page.getByRole('list', { name: 'Kept analyses' }).getByText(name).click();

  let startDuckDB = await reloadWithoutDuckDB(page);
  await choose();
  // Off the chart, which would show a tooltip.
  await page.mouse.move(0, 0);
  await expect.poll(() => overview.innerText()).toBe(before);
  await expect(progress).toContainText('Opening the analysis');
  await page.screenshot({ path: testInfo.outputPath('reopening.png') });
  startDuckDB();
  expect(await sql(page, 'SELECT count(*) > 0 AS any FROM requests')).toEqual([{ any: true }]);
  expect(await overview.innerText()).toBe(before);

  startDuckDB = await reloadWithoutDuckDB(page);
  await attach(page, [{ name: 'rules.json', content: RULES }]);
  await choose();
  await expect(progress).toContainText('Opening the analysis');
  await expect(overview).toHaveCount(0);
  startDuckDB();
  await expect(overview).toContainText('Renamed', { timeout: 90_000 });
});
