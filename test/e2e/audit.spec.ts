import { line } from '../export/support.ts';
import { sampleRecords } from '../sample/sample-records.ts';
import { GOOGLEBOT } from '../support/log-lines.ts';
import { goTo, openSample } from './support/access-log.ts';
import { choose, exportedAudit, turnOnMask } from './support/exports.ts';
import { analyze, expect, openApp, test } from './support/test.ts';

const LOGO =
  '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><circle r="20"/></svg>';
const FAILING_LOG = line({ url: '/cart', status: 500 }).repeat(30);

/** Exports the audit and opens it in a page of its own, noting all that it asks for. */
async function openAudit(page) {
  const { text } = await exportedAudit(page);
  const audit = await page.context().newPage();
  const requests: string[] = [];
  audit.on('request', (request) => requests.push(request.url()));
  await audit.setContent(text);
  return { audit, text, requests };
}

test('the sample’s audit stands on its own', async ({ page }) => {
  await openSample(page);
  const { audit, requests } = await openAudit(page);

  await expect(audit.locator('.tiles dd').first()).toHaveText(
    sampleRecords().length.toLocaleString('en-US'),
  );
  await expect(audit.locator('h2')).toHaveText([
    'Summary',
    'What to do',
    'How search engines crawl',
    'Which pages they reach',
    'AI crawlers',
    'What changed',
    'What fails',
    'Other bots',
    'What this audit rests on',
  ]);
  await expect(audit.getByText('The shop and its log are made up')).toBeVisible();
  await expect(audit.locator('#findings')).toContainText('/products/*/*/undefined');
  await expect(audit.locator('#findings pre').first()).toBeVisible();
  await expect(audit.locator('#search svg').first()).toBeVisible();
  await expect(audit.locator('#search tbody tr').first()).toContainText('Googlebot');
  await expect(audit.locator('#basis')).toContainText('sample-access.log');
  await expect(audit.locator('body')).not.toContainText(/attach|Settings|Log health/i);
  await expect(audit.locator('meta[http-equiv]')).toHaveAttribute('content', /default-src 'none'/);
  await expect(audit.locator('script, link, [src]')).toHaveCount(0);
  expect(requests).toEqual([]);
});

test('log text stays text, gaps are named, and the mask holds', async ({ page }) => {
  // With a script in it, the URL would be a probe, which the audit leaves out.
  const markup = '</td><i>a</i><img/src=x>';
  const content = `${line({ url: `/${markup}?q=secret`, status: 500 }).repeat(9)}not a log line\n`;
  await openApp(page);
  await analyze(page, [{ name: '<b>.log', content }], { name: '</title><i>Shop' });
  await goTo(page, '#/?ip=198.51.100.7');
  await turnOnMask(page);
  const { audit, text } = await openAudit(page);

  await expect(audit).toHaveTitle('Crawl audit of </title><i>Shop');
  await expect(audit.locator('#errors')).toContainText(`/${markup}?q=masked`);
  await expect(audit.locator('script, img, #basis b, i')).toHaveCount(0);
  await expect(audit.getByText('Only these requests count')).toContainText('198.51.100.x');
  await expect(audit.locator('#basis')).toContainText('10: 9 requests; 1 that could not be read');
  await expect(audit.locator('#basis')).toContainText('no sitemap was given');
  expect(text).not.toMatch(/secret|198\.51\.100\.7/);
});

test('the author’s choices show in the preview, and stay with the analysis', async ({ page }) => {
  await openApp(page);
  await analyze(page, [{ name: 'access.log', content: FAILING_LOG }]);
  await choose(page, 'Export all', 'Audit for a client');
  const preview = page.frameLocator('iframe');
  await expect(preview.locator('#errors')).toContainText('/cart');

  const logo = page.getByLabel('Logo', { exact: true });
  await logo.setInputFiles({ name: 'a.png', mimeType: 'image/png', buffer: Buffer.from('text') });
  await expect(page.getByRole('alert')).toContainText('a.png is not a picture');
  await logo.setInputFiles({ name: 'a.svg', mimeType: 'image/svg+xml', buffer: Buffer.from(LOGO) });
  await page.getByLabel('Title', { exact: true }).fill('Winter audit');
  await page.getByLabel('Author').fill('Fernhill SEO');
  await page.getByLabel('What fails').uncheck();
  await page.getByText('Reword').first().click();
  await page.getByLabel('Heading').first().fill('The cart is down');
  await expect(preview.locator('#findings h3').first()).toContainText('The cart is down');
  await expect(preview.locator('header img')).toHaveJSProperty('naturalWidth', 504);

  await page.reload();
  await page.getByTestId('overview-ready').waitFor();
  const kept = await page.evaluate(() => window.crawltrail.audit());
  expect(kept).toContain('<h1>Winter audit</h1>');
  expect(kept).toMatch(/Prepared by Fernhill SEO.*data:image\/png.*The cart is down/s);
  expect(kept).not.toContain('id="errors"');
});

test('a script gets the audit, with a title and a mask of its own', async ({ page }) => {
  await openApp(page);
  const content = line({ url: '/a?q=secret', agent: GOOGLEBOT }).repeat(3);
  await analyze(page, [{ name: 'access.log', content }]);
  const audit = (options) => page.evaluate((given) => window.crawltrail.audit(given), options);

  const masked = await audit({ title: 'A & B', mask: true });
  expect(masked).toContain('<title>A &amp; B</title>');
  expect(masked).toContain('/a?q=masked');
  expect(await audit({})).toMatch(/<title>Crawl audit<.*\/a\?q=secret/s);
});
