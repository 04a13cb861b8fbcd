import { expect, type Page } from '@playwright/test';

/** Pages that an earlier test has handed on, and that this test has not opened yet. */
const waitingAtFirstScreen = new WeakSet<Page>();

/** The keys of localStorage that the site holds no copy of, so that removing one undoes it. */
const READ_ON_EACH_USE = ['crawltrail.formats', 'crawltrail.queries'];

/** Runs in the page. Returns whether it is left with no setting stored and no dialog open. */
function clearPlainState(keys: string[]) {
  for (const key of keys) localStorage.removeItem(key);
  return localStorage.length === 0 && !document.querySelector('dialog[open], :popover-open');
}

/** Loads the site, unless the page was handed on with the site running. A second call reloads. */
export async function showFirstScreen(page: Page, url = './') {
  const isRunning = waitingAtFirstScreen.delete(page);
  if (!isRunning || url !== './') await page.goto(url);
}

/**
 * Starting the site and its DuckDB costs more than most tests do. So a test's page is taken back to
 * an empty first screen, as a user would do it, for the next test. Resolves to false if the page
 * holds something that this would not undo.
 */
export async function handOn(page: Page, { baseURL, viewport }) {
  if (page.isClosed() || !page.url().startsWith(baseURL)) return false;
  if (!(await page.evaluate(clearPlainState, READ_ON_EACH_USE))) return false;

  await page.setViewportSize(viewport);
  await page.emulateMedia({ colorScheme: 'light' });
  const button = (name) => page.getByRole('button', { name });
  const canClose =
    (await button('New analysis').isVisible()) &&
    !(await page.getByRole('banner').getByText('Not kept').isVisible());
  if (!canClose) return false;

  await button('New analysis').click();
  await page.locator('.first-screen').waitFor();
  const keptCount = () => page.evaluate(async () => (await window.crawltrail.analyses()).length);
  for (let left = await keptCount(); left > 0; left--) {
    await expect(button(/^Delete /)).toHaveCount(left);
    await button(/^Delete /)
      .first()
      .click();
    await button('Delete it').click();
    await expect(button(/^Delete /)).toHaveCount(left - 1);
  }
  await expect(button('Try a sample')).toBeEnabled();
  waitingAtFirstScreen.add(page);
  return true;
}
