import AxeBuilder from '@axe-core/playwright';
import { expect } from './test.ts';

/** The rules whose outcome can differ between the light theme and the dark one. */
const COLOUR_RULES = ['color-contrast', 'link-in-text-block'];

function axeOf(page) {
  // Axe is spared describing what passed, and a second page that only frames need.
  return new AxeBuilder({ page }).options({ resultTypes: ['violations'] }).setLegacyMode();
}

/** What axe's rules find wrong with the page, or with the part of it that `selector` names. */
export async function axeViolations(page, selector?: string) {
  const axe = axeOf(page);
  if (selector) axe.include(selector);
  return (await axe.analyze()).violations;
}

/** Axe finds nothing serious in either theme. */
export async function expectAccessible(page) {
  await expect(page.locator('.spinner')).toHaveCount(0);
  await page.emulateMedia({ colorScheme: 'dark' });
  const inDark = (await axeOf(page).withRules(COLOUR_RULES).analyze()).violations;
  await page.emulateMedia({ colorScheme: 'light' });
  const serious = [...inDark, ...(await axeViolations(page))]
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  expect.soft(serious, page.url()).toEqual([]);
}
