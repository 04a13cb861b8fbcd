import { cellsOfRow, goTo, line, openLog } from './support/access-log.ts';
import { expect, test } from './support/test.ts';

async function runInConsole(page, query) {
  await goTo(page, `#/sql?q=${encodeURIComponent(query)}`);
  await page.getByRole('button', { name: /^Run/ }).click();
  await cellsOfRow(page, 1).first().waitFor();
}

async function openRequests(page, log) {
  await openLog(page, log);
  await goTo(page, '#/requests');
  await page.getByTestId('requests-ready').waitFor();
}

/** The number of the row that is at the top of the view. */
function topRow(page) {
  return page.getByRole('grid').evaluate((grid) => {
    const below = grid.querySelector('[aria-rowindex="1"]').getBoundingClientRect().bottom;
    const rows = [...grid.querySelectorAll('[role=rowgroup] [role=row]')];
    return rows.find((row) => row.getBoundingClientRect().bottom > below + 1).ariaRowIndex - 1;
  });
}

test('three million rows scroll to the last, and the wheel still moves row by row', async ({
  page,
}) => {
  await openLog(page);
  await runInConsole(page, "SELECT 'row ' || (range + 1) AS name FROM range(3000000)");
  const grid = page.getByRole('grid');

  await grid.evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await grid.scrollIntoViewIfNeeded();
  await expect(cellsOfRow(page, 3_000_000)).toHaveText(['row 3000000']);

  await grid.evaluate((element) => element.scrollTo(0, element.scrollHeight / 2));
  await expect.poll(async () => Math.abs((await topRow(page)) - 1_500_000)).toBeLessThan(1000);
  const middle = await topRow(page);
  await grid.hover();
  for (const turns of [1, 2]) {
    await page.mouse.wheel(0, 280);
    // Long enough for the scrollbar to realign, which must not move the rows.
    await page.waitForTimeout(600);
    expect(await topRow(page)).toBe(middle + 10 * turns);
  }

  await grid.press('Control+End');
  await expect(page.getByTestId('selected-cell')).toHaveText('row 3000000');
  await grid.press('ArrowUp');
  await expect(page.getByTestId('selected-cell')).toHaveText('row 2999999');
  await grid.press('Control+Home');
  await expect(page.getByTestId('selected-cell')).toHaveText('row 1');
});

const FOUR_LINES = [
  line({ time: '12:00:01', url: '/b', status: 200 }),
  line({ time: '12:00:02', url: '/Tent', status: 404 }),
  line({ time: '12:00:03', url: '/a', status: 200 }),
  line({ time: '12:00:04', url: '/d', status: 200 }),
].join('');

test('rows sort by several columns, and are searched as one types', async ({ page }) => {
  await openRequests(page, FOUR_LINES);
  const urls = page.getByRole('grid').locator('[data-type=url]');
  await expect(urls).toHaveText(['/d', '/a', '/Tent', '/b']);

  await page.getByRole('button', { name: 'Status' }).click();
  await page.getByRole('button', { name: 'URL' }).click({ modifiers: ['Shift'] });
  await expect(urls).toHaveText(['/a', '/b', '/d', '/Tent']);

  await page.getByLabel('Search these rows').pressSequentially('tent');
  await expect(urls).toHaveText(['/Tent']);
  await expect(page.getByTestId('row-count')).toHaveText('1 of 4 rows');
});

test('by keyboard, a long URL is seen whole, copied and opened', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read']);
  const url = `/start/${'long-'.repeat(60)}end.html`;
  await openRequests(page, line({ url }));
  const grid = page.getByRole('grid');
  for (const key of ['ArrowDown', 'ArrowRight', 'ArrowRight']) await grid.press(key);
  await expect(page.getByTestId('selected-cell')).toHaveText(url);

  await grid.press('ControlOrMeta+c');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(url);

  await grid.press('Enter');
  await expect(page.getByRole('heading', { level: 1 })).toContainText('URL /start/long-');
});
