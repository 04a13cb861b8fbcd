import { GOOGLEBOT, line } from '../../support/log-lines.ts';
import { sql } from './test.ts';

/** Three requests by Googlebot, of which one is a 404, and two by a person. */
export const SMALL_LOG = {
  name: 'small.log',
  content: [
    line({ agent: GOOGLEBOT, time: '13/Oct/2026:09:00:00 +0000' }),
    line({ agent: GOOGLEBOT, url: '/a' }),
    line({ agent: GOOGLEBOT, url: '/gone', status: 404 }),
    line(),
    line({ url: '/b' }),
    '',
  ].join('\n'),
};

export async function requestCount(page) {
  const [{ n }] = await sql(page, 'SELECT count(*) AS n FROM requests');
  return n;
}

export function analyses(page) {
  return page.evaluate(() => window.crawltrail.analyses());
}

export function open(page, id) {
  return page.evaluate((analysisId) => window.crawltrail.open(analysisId), id);
}

/** The size of each stored file, by analysis and name. */
export function storedFiles(page) {
  return page.evaluate(async () => {
    const root = await navigator.storage.getDirectory();
    const found = {};
    for await (const folder of (
      await root.getDirectoryHandle('crawltrail', { create: true })
    ).values()) {
      found[folder.name] = {};
      try {
        for await (const file of folder.values())
          found[folder.name][file.name] = (await file.getFile()).size;
      } catch {
        // It is being removed.
      }
    }
    return found;
  });
}

export async function storedIds(page) {
  return Object.keys(await storedFiles(page)).sort();
}

/** Hands an input a log of `thousands` times 1,000 lines, a tenth of them Googlebot's. It is one piece repeated. */
export function chooseLongLog(input, thousands) {
  const lines = Array.from({ length: 1000 }, (_, n) =>
    line({ url: `/p${n}`, bytes: n * 7919, ...(n % 10 === 0 && { agent: GOOGLEBOT }) }),
  );
  return input.evaluate(
    (element, { text, times }) => {
      const chosen = new DataTransfer();
      const piece = new Blob([text.repeat(Math.min(times, 100))]);
      chosen.items.add(new File(Array(Math.ceil(times / 100)).fill(piece), 'long.log'));
      element.files = chosen.files;
      element.dispatchEvent(new Event('change', { bubbles: true }));
    },
    { text: `${lines.join('\n')}\n`, times: thousands },
  );
}

/** Leaves the site so many bytes beyond what it uses now. Null lifts the limit. */
export async function limitStorage(cdp, page, freeBytes) {
  const { origin } = new URL(page.url());
  const { usage } = await cdp.send('Storage.getUsageAndQuota', { origin });
  const quotaSize = freeBytes === null ? undefined : usage + freeBytes;
  await cdp.send('Storage.overrideQuotaForOrigin', { origin, quotaSize });
}
