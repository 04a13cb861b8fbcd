import { test as base, expect } from '@playwright/test';

export { expect };

/**
 * Playwright's `test`, except that a console error or an uncaught exception in any page fails it.
 * A test that causes one on purpose says so: `expectedErrors.push(/status of 502/)`.
 */
export const test = base.extend<{ expectedErrors: RegExp[] }>({
  expectedErrors: [
    async ({ context }, use) => {
      const expected: RegExp[] = [];
      const errors: string[] = [];
      context.on('console', (message) => {
        if (message.type() === 'error') errors.push(`${message.text()} ${message.location().url}`);
      });
      context.on('weberror', (event) => errors.push(event.error().stack || String(event.error())));

      await use(expected);

      const unexpected = errors.filter((error) => !expected.some((pattern) => pattern.test(error)));
      expect(unexpected, 'errors in the browser console').toEqual([]);
    },
    { auto: true },
  ],
});

/** A file for the page: text, or bytes. */
interface TestFile {
  name: string;
  content: string | Uint8Array;
}

function filesInPage(page, files: TestFile[]) {
  const encoded = files.map(({ name, content }) => ({
    name,
    base64: Buffer.from(content).toString('base64'),
  }));
  return page.evaluateHandle(
    (list) =>
      list.map(({ name, base64 }) => {
        const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
        return new File([bytes], name);
      }),
    encoded,
  );
}

/** Loads the site and waits for the scripting API. */
export async function openApp(page, url = './') {
  await page.goto(url);
  await page.waitForFunction(() => 'crawltrail' in window);
}

export async function analyze(page, files: TestFile[], options = {}) {
  const handle = await filesInPage(page, files);
  return handle.evaluate((list, settings) => window.crawltrail.analyze(list, settings), options);
}

export async function attach(page, files: TestFile[]) {
  const handle = await filesInPage(page, files);
  await handle.evaluate((list) => window.crawltrail.attach(list));
}

export function sql(page, text: string) {
  return page.evaluate((query) => window.crawltrail.sql(query), text);
}

export function report(page, id: string) {
  return page.evaluate((reportId) => window.crawltrail.report(reportId), id);
}
