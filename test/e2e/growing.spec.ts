import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { HOUR, logOf, months, pages } from '../store/timed-logs.ts';
import { LEAN_BROWSER } from './support/browsers.ts';
import { open, requestCount } from './support/kept.ts';
import { analyze, expect, filesInPage, openApp, test } from './support/test.ts';

async function drop(page, files) {
  await (await filesInPage(page, files)).evaluate((list) => {
    const dataTransfer = new DataTransfer();
    for (const file of list) dataTransfer.items.add(file);
    const event = new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true });
    document.querySelector('main').dispatchEvent(event);
  });
}

test('a dropped log is added, and it and old days are removed, each after a question', async ({
  page,
}) => {
  await openApp(page);
  await analyze(page, [{ name: 'a.log', content: logOf(pages(0, 48, { step: HOUR })) }]);
  await expect(page.getByTestId('overview-ready')).toBeVisible();
  await drop(page, [{ name: 'b.log', content: logOf(pages(40, 72, { step: HOUR })) }]);
  await page.getByRole('dialog').getByRole('button', { name: 'Add', exact: true }).click();
  await expect(page.getByText('8 requests of b.log are also in a.log').first()).toBeVisible();
  expect(await requestCount(page)).toBe(72);

  await page.getByTitle('Change the time zone').click();
  await page.getByRole('button', { name: 'Remove a.log' }).click();
  await page.getByRole('button', { name: 'Remove it' }).click();
  await expect.poll(() => requestCount(page)).toBe(32);

  await page.getByRole('button', { name: 'Remove old requests' }).click();
  await page.getByLabel('First day to keep').fill('2026-10-03');
  await expect(page.getByText('8 of 32 requests came before that day.')).toBeVisible();
  await page.getByRole('button', { name: 'Remove them' }).click();
  await expect.poll(() => requestCount(page)).toBe(24);
});

function someReports(page) {
  const ids = ['hourly', 'bots', 'not-found', 'noise', 'segments', 'findings'];
  return page.evaluate((all) => Promise.all(all.map((id) => window.crawltrail.report(id))), ids);
}

test('months that are added across restarts give the reports that one import gives', async ({
  baseURL,
}) => {
  const profile = mkdtempSync(join(tmpdir(), 'profile-'));
  async function visit(work) {
    const context = await chromium.launchPersistentContext(profile, {
      ...LEAN_BROWSER.launchOptions,
      serviceWorkers: 'block',
      baseURL,
    });
    const page = await context.newPage();
    await openApp(page);
    return work(page).finally(() => context.close());
  }
  async function addEach(page, id, logs) {
    await open(page, id);
    for (const log of logs) {
      await (await filesInPage(page, [log])).evaluate((files) => window.crawltrail.add(files));
    }
  }
  const logs = months().slice(0, 4);
  const { id } = await visit((page) => analyze(page, logs.slice(0, 1)));
  await visit((page) => addEach(page, id, logs.slice(1, 3)));
  await visit(async (page) => {
    await addEach(page, id, logs.slice(3));
    expect(await requestCount(page)).toBe(4 * 1100 + 3);
    const grown = await someReports(page);
    await analyze(page, logs);
    expect(grown).toEqual(await someReports(page));
  });
  rmSync(profile, { recursive: true });
});
