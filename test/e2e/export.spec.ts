import { DuckDBConnection } from '@duckdb/node-api';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { SECRET_LOG, TRACE } from '../export/secret-log.ts';
import { line } from '../export/support.ts';
import { sampleRecords } from '../sample/sample-records.ts';
import { GPTBOT } from '../support/log-lines.ts';
import { goTo, openSample } from './support/access-log.ts';
import { choose, exported, runQuery, turnOnMask } from './support/exports.ts';
import { analyze, expect, openApp, test } from './support/test.ts';

const SMALL_LOG = [
  line({ ip: '192.0.2.1', agent: GPTBOT, url: `/${'long/'.repeat(20)}?token=secret` }),
  line({ ip: '192.0.2.1', agent: GPTBOT, url: '/reset?nameless' }),
  line({ ip: '198.51.100.7', url: '/search?q=secret' }),
].join('');

async function openSmallLog(page) {
  await openApp(page);
  await analyze(page, [{ name: 'access.log', content: SMALL_LOG }]);
}

function rowsOf(csv: string) {
  return Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true }).data;
}

test('from the sample, through a filter and a drill-down, to a CSV', async ({ page }) => {
  const expected = sampleRecords().filter(
    (record) => record.status === 404 && record.http_user_agent.includes('bingbot'),
  );
  await openSample(page);
  await goTo(page, '#/report/error-patterns');
  await page.getByRole('gridcell', { name: '404' }).first().getByText('404').click();
  await expect(page).toHaveURL(/status=404/);
  await page
    .getByRole('navigation')
    .getByRole('link', { name: 'Which bots come', exact: true })
    .click();
  await page.getByRole('grid').getByRole('link', { name: 'bingbot' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('bingbot');

  const { name, text } = await exported(page, 'Export', 'Table as CSV');
  expect(name).toBe('requests.csv');
  expect(
    rowsOf(text)
      .map((row) => `${row.local_time} ${row.ip} ${row.url}`)
      .sort(),
  ).toEqual(
    expected
      .map(
        (r) => `${r.time_iso8601.slice(0, 19).replace('T', ' ')} ${r.remote_addr} ${r.request_uri}`,
      )
      .sort(),
  );
});

test('the exports of the whole analysis follow the filter', async ({ page }) => {
  const expected = sampleRecords().filter((record) => record.status === 404);
  const bytes = expected.reduce((sum, record) => sum + record.body_bytes_sent, 0);
  await openSample(page);
  await goTo(page, '#/report/hourly?status=404');

  const parquet = await exported(page, 'Export all', 'Requests as Parquet');
  const duckdb = await DuckDBConnection.create();
  const totals = await duckdb.runAndReadAll(
    `SELECT count(*)::INTEGER, sum(bytes)::INTEGER FROM read_parquet('${parquet.path}')`,
  );
  expect(totals.getRowsJson()).toEqual([[expected.length, bytes]]);

  const jsonLines = await exported(page, 'Export all', 'Requests as JSON Lines');
  const urls = jsonLines.text
    .trim()
    .split('\n')
    .map((text) => JSON.parse(text).url.original);
  expect(urls.sort()).toEqual(expected.map((record) => record.request_uri).sort());

  const zip = await exported(page, 'Export all', 'All reports');
  const files = unzipSync(zip.bytes);
  const hours = rowsOf(strFromU8(files['hourly.csv'] ?? new Uint8Array()));
  expect(zip.name).toBe('fernhill-outdoor-reports.zip');
  expect(hours.reduce((sum, hour) => sum + Number(hour.requests), 0)).toBe(expected.length);

  const spoofed = await exported(page, 'Export all', 'Spoofed addresses');
  expect(spoofed.text).toMatch(/^(203\.0\.113\.1[0-6]\n)+$/);
});

test('a chart is saved with its legend, as SVG and as PNG', async ({ page }) => {
  await openSmallLog(page);
  await goTo(page, '#/report/daily-crawls');
  await expect(page.locator('.chart svg')).toBeVisible();

  const png = await exported(page, 'Export', 'Chart as PNG');
  const svg = await exported(page, 'Export', 'Chart as SVG');
  const parsed = await page.evaluate((text) => {
    const root = new DOMParser().parseFromString(text, 'image/svg+xml').documentElement;
    return { tag: root.tagName, text: root.textContent, width: root.getAttribute('width') };
  }, svg.text);
  expect(parsed).toMatchObject({ tag: 'svg', text: expect.stringContaining('GPTBot') });
  expect(png.bytes.toString('latin1', 1, 4)).toBe('PNG');
  expect(png.bytes.readUInt32BE(16)).toBe(2 * Number(parsed.width));
});

test('the mask covers tables, charts and queries, and is remembered', async ({ page }) => {
  await openSmallLog(page);
  await turnOnMask(page);
  await openSmallLog(page);

  await goTo(page, '#/report/ip-rates');
  const csv = await exported(page, 'Export', 'Table as CSV');
  expect(rowsOf(csv.text).map(({ ip }) => ip)).toEqual(['192.0.2.1', '198.51.100.x']);

  // A worker writes this one, with a mask of its own.
  await goTo(page, '#/requests');
  await expect(page.getByRole('grid', { name: 'Requests' })).toBeVisible();
  const requests = await exported(page, 'Export', 'Table as CSV');
  const clients = new Set(rowsOf(requests.text).map(({ ip }) => ip));
  expect(clients).toEqual(new Set(['192.0.2.1', '198.51.100.x']));
  expect(requests.text).not.toContain('secret');

  await goTo(page, '#/report/bandwidth-urls');
  await expect(page.locator('.chart svg')).toContainText(/….*=secret/);
  const chart = await exported(page, 'Export', 'Chart as SVG');
  expect(chart.text).toContain('/search?q=masked');
  expect(chart.text).toMatch(/…[^<]*=masked/);
  expect(chart.text).not.toContain('secret');

  await goTo(page, '#/report/parameters');
  await expect(page.locator('.chart svg')).toContainText('nameless');
  const names = await exported(page, 'Export', 'Chart as SVG');
  expect(names.text).toContain('>token<');
  expect(names.text).not.toContain('nameless');

  await goTo(page, '#/sql');
  await runQuery(page, "SELECT ip || ' got ' || url AS story FROM requests WHERE bot IS NULL");
  const result = await exported(page, 'Export', 'Table as CSV');
  expect(rowsOf(result.text)).toEqual([{ story: '198.51.100.x got /search?q=masked' }]);
});

test('the mask leaves no planted secret in findings, cut labels or the audit', async ({ page }) => {
  await openApp(page);
  await analyze(page, [{ name: 'access.log', content: SECRET_LOG }]);
  const audit = (mask) => page.evaluate((on) => window.crawltrail.audit({ mask: on }), mask);
  // The figures of a drawing could pass for a part of an address.
  const tracesIn = (markup) =>
    markup.replace(/<(?:path|rect|line|g|text) [^>]*>/g, '').match(TRACE);
  expect(tracesIn(await audit(false))).not.toBeNull();
  expect(tracesIn(await audit(true))).toBeNull();

  await turnOnMask(page);
  for (const [id, shown, choice] of [
    ['findings', '[data-report=findings]', 'Table as CSV'],
    ['error-patterns', '[data-report=error-patterns] .chart svg', 'Chart as SVG'],
  ]) {
    await goTo(page, `#/report/${id}`);
    await expect(page.locator(shown)).toContainText('hush');
    const { text } = await exported(page, 'Export', choice);
    expect(text).toContain('=masked');
    expect(tracesIn(text)).toBeNull();
  }
});

test('a large export goes straight to a file, which a cancel leaves empty', async ({ page }) => {
  const savedLines = () =>
    page.evaluate(async () => {
      const handle = await (await navigator.storage.getDirectory()).getFileHandle('picked');
      return (await (await handle.getFile()).text()).split('\r\n').length - 1;
    });
  const progress = page.getByRole('progressbar', { name: 'Export progress' });
  await openSmallLog(page);
  // No test can work the system's file dialog, so it answers with a real file in OPFS.
  await page.evaluate(() => {
    const showSaveFilePicker = async () =>
      (await navigator.storage.getDirectory()).getFileHandle('picked', { create: true });
    Object.assign(window, { showSaveFilePicker });
  });
  await goTo(page, '#/sql');

  await runQuery(page, 'FROM range(5000000)');
  await choose(page, 'Export', 'Table as CSV');
  await expect(progress).toHaveAttribute('value', /^0\.\d/);
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(progress).toBeHidden();
  expect(await savedLines()).toBe(0);

  await runQuery(page, 'FROM range(150000)');
  await expect(page.getByTestId('row-count')).toHaveText('150,000 rows');
  await choose(page, 'Export', 'Table as CSV');
  await expect.poll(() => savedLines().catch(() => 0)).toBe(150_001);
  // Its file dialog must not reach the next test.
  await page.close();
});
