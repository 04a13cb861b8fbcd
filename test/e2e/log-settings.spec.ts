import { line, openLog } from './support/access-log.ts';
import { expectAccessible } from './support/axe.ts';
import { openSettings, rowsOf } from './support/settings.ts';
import { analyze, expect, openApp, sql, test } from './support/test.ts';

const clocks = async (page) =>
  (
    await sql(
      page,
      "SELECT strftime(time, '%H:%M') AS utc, strftime(local_time, '%H:%M') AS here FROM requests",
    )
  )[0];

test('the header leads to the zone, which can be searched and put back', async ({ page }) => {
  await openLog(page, line().replace('+0000', '+0100'));
  await page.getByRole('link', { name: 'UTC+01:00' }).click();
  await page.getByRole('textbox', { name: 'Change the time zone' }).fill('Atlantis');
  await expect(page.getByRole('alert')).toContainText('No zone has that name');
  await page.getByRole('textbox', { name: 'Change the time zone' }).fill('kolk');
  await page.getByRole('button', { name: 'Asia/Kolkata' }).click();
  await expect.poll(() => clocks(page)).toEqual({ utc: '11:00', here: '16:30' });
  await page.getByRole('button', { name: "Back to the log's own (UTC+01:00)" }).click();
  await expect.poll(() => clocks(page)).toEqual({ utc: '11:00', here: '12:00' });
});

test('times that name no zone are pointed out, and move with it', async ({ page }) => {
  await openLog(page, 'time,ip,url,status\n2026-01-15 12:00:00,192.0.2.1,/a,200\n');
  await openSettings(page, 'logs');
  await expect(page.getByText('The times in access.log name no zone')).toBeVisible();
  await page.getByRole('textbox', { name: 'Change the time zone' }).fill('new york');
  await page.keyboard.press('Enter');
  await expect.poll(() => clocks(page)).toEqual({ utc: '17:00', here: '12:00' });
});

test('trusting a proxy changes the client in the example chains', async ({ page }) => {
  await openLog(page, line({ ip: '203.0.113.9, 198.51.100.7, 10.0.0.2' }).repeat(3));
  await openSettings(page, 'logs');
  const chain = '203.0.113.9 → 198.51.100.7 → 10.0.0.2';
  await expect.poll(rowsOf(page, 'Chains in this log')).toEqual([[chain, '198.51.100.7', '3']]);
  await expectAccessible(page);

  await page.getByLabel('Your trusted proxies').fill('198.51.100.0/24, my-proxy');
  await page.getByRole('button', { name: 'Apply the list' }).click();
  await expect(page.getByRole('alert')).toContainText('my-proxy');
  await page.getByLabel('Your trusted proxies').fill('198.51.100.0/24');
  await page.getByRole('button', { name: 'Apply the list' }).click();
  await expect.poll(rowsOf(page, 'Chains in this log')).toEqual([[chain, '203.0.113.9', '3']]);
});

test('1,000 files are paged and searched, with the troubled one first', async ({ page }) => {
  const files = Array.from({ length: 1000 }, (_, index) => ({
    name: `access.log.${index}`,
    content: line({ url: `/${index}` }) + (index === 432 ? 'cut off\n' : ''),
  }));
  await openApp(page);
  await analyze(page, files);
  await openSettings(page, 'logs');
  const rows = rowsOf(page, 'Files read');
  await expect(page.getByText('1,001 lines in 1,000 files: 1,000 requests')).toBeVisible();
  expect((await rows())[0][0]).toBe('access.log.432');
  await expect(page.locator('.remarks')).toContainText('1 line rejected');
  await page.getByRole('button', { name: 'Next page' }).click();
  await expect(page.getByText('21 to 40 of 1,000 files')).toBeVisible();
  await page.getByLabel('Search the files').fill('log.999');
  await expect.poll(async () => (await rows()).map(([name]) => name)).toEqual(['access.log.999']);
});
