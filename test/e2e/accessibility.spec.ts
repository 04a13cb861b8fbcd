import { goTo, openReport } from './support/access-log.ts';
import { expectAccessible } from './support/axe.ts';
import { expect, openApp, test } from './support/test.ts';

test('axe finds nothing serious on a page of each kind, in either theme', async ({ page }) => {
  await openApp(page);
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Try a sample' }).click();
  await page.getByTestId('overview-ready').waitFor();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Add filter' }).click();
  await expectAccessible(page);
  await page.keyboard.press('Escape');

  await openReport(page, 'findings');
  await expectAccessible(page);
  await openReport(page, 'bots', '?status=2xx');
  await expectAccessible(page);
  await goTo(page, '#/bot/Googlebot');
  await page.getByTestId('requests-ready').waitFor();
  await expectAccessible(page);
});

test('the chosen theme overrides the system’s, and is remembered', async ({ page }) => {
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await page.emulateMedia({ colorScheme: 'dark' });
  await openApp(page);
  const dark = await background();
  await page.emulateMedia({ colorScheme: 'light' });
  expect(await background()).not.toBe(dark);

  await page.getByRole('button', { name: 'Theme' }).press('Enter');
  await page.keyboard.press('End');
  await page.keyboard.press('Enter');
  await page.reload();
  await expect.poll(background).toBe(dark);
});
