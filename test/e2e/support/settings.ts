import { goTo } from './access-log.ts';

export async function openSettings(page, section) {
  await goTo(page, `#/settings/${section}`);
  await page.locator('.settings-page .card').first().waitFor();
}

/** The body rows of a settings table, each as the text of its cells. */
export function rowsOf(page, name) {
  const rows = page.getByRole('table', { name, exact: true }).locator('tbody tr:not(.remarks)');
  return () =>
    rows.evaluateAll((all) => all.map((row) => [...row.cells].map((it) => it.textContent)));
}
