import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, describe, expect, onTestFinished, test } from 'vitest';
import { digestOf } from '../../scripts/build/definition-plugin.ts';
import { missingNeed } from '../../src/reports/needs.ts';
import { REPORTS } from '../../src/reports/registry.ts';
import { DERIVED_TABLES } from '../../src/store/derived/registry.ts';
import { edited, exported, imported } from '../kept/support.ts';
import { analysisOf, knowledgeOf } from '../support/analysis.ts';
import { GOOGLEBOT, line } from '../support/log-lines.ts';
import { months } from './timed-logs.ts';

let analysis = null;
afterEach(async () => {
  await analysis?.close();
  analysis = null;
});

async function column(name) {
  const rows = await analysis.sql(`SELECT ${name} AS value FROM requests ORDER BY url`);
  return rows.map(({ value }) => value);
}

const logOf = (...requests) => `${requests.map(line).join('\n')}\n`;

async function reopenAfter(statements) {
  const original = await analysisOf(logOf({ agent: GOOGLEBOT }));
  const file = await exported(original);
  await original.close();
  analysis = await imported(await edited(file, statements));
}

describe('a derived table is built again', () => {
  const MISNAME = "UPDATE stored.agent_bots SET bot = 'Misnamed' WHERE bot IS NOT NULL";

  test('not while its inputs are the same', async () => {
    await reopenAfter(MISNAME);
    expect(await column('bot')).toEqual(['Misnamed']);
  });

  test('when another release built it', async () => {
    await reopenAfter(`${MISNAME};
      UPDATE stored.manifest SET json = replace(json, '"digest":"', '"digest":"earlier')`);
    expect(await column('bot')).toEqual(['Googlebot']);
  });

  test('when it is absent', async () => {
    await reopenAfter('DROP TABLE stored.agent_bots; DROP TABLE stored.verdicts');
    expect(await column("bot || ' ' || verification")).toEqual(['Googlebot unconfirmed']);
  });

  test('for verdicts, when the trusted proxies change', async () => {
    const rangeLists = [
      { sourceId: 'google-common', prefixes: ['66.249.66.0/27'], date: '2026-10-14' },
    ];
    const chained = { url: '/a', ip: '66.249.66.1, 192.0.2.1', agent: GOOGLEBOT };
    const direct = { url: '/b', ip: '192.0.2.1', agent: GOOGLEBOT };
    analysis = await analysisOf(logOf(chained, direct), { rangeLists });
    expect(await column('verification')).toEqual(['unconfirmed', 'unconfirmed']);
    await analysis.change({ trustedProxies: ['192.0.2.0/24'] });
    expect(await column('verification')).toEqual(['verified', 'unverifiable']);
  });

  test('for robots.txt, when logs are added or a rule names a bot', async () => {
    const robots = 'User-agent: *\nDisallow: /private\n';
    analysis = await analysisOf(logOf({ url: '/private/a' }), { robots });
    await analysis.add({ 'more.log': logOf({ url: '/private/b', agent: GOOGLEBOT }) });
    expect(await column('robots_allowed')).toEqual([null, false]);
    await analysis.learn({
      rules: [{ pattern: 'firefox', verdict: { name: 'Fox', category: 'seo' } }],
    });
    expect(await column('robots_allowed')).toEqual([false, false]);
  });
});

test('a change builds nothing that does not depend on it', async () => {
  analysis = await analysisOf(logOf({ agent: GOOGLEBOT }));
  const built = [];
  const { changes } = analysis.store;
  await changes.update({ softNotFoundBytes: 1 }, knowledgeOf(), undefined, (at) => built.push(at));
  expect(built).toEqual([]);
});

test("a table's definition covers the code and data that it imports, and no types", () => {
  const folder = mkdtempSync(join(tmpdir(), 'definition-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const write = (name, text) => writeFileSync(join(folder, name), text);
  write('table.ts', "import type { T } from './types.ts'; import { name } from './naming.ts';");
  write('naming.ts', "export const name = () => import('./catalogue.json');");
  const digestWith = (catalogue, types) => {
    write('catalogue.json', catalogue);
    write('types.ts', types);
    return digestOf(join(folder, 'table.ts'));
  };
  const first = digestWith('["Googlebot"]', 'export type T = 1;');
  expect(digestWith('["Googlebot"]', 'export type T = 2;')).toBe(first);
  expect(digestWith('["Googlebot", "bingbot"]', 'export type T = 1;')).not.toBe(first);
});

test("a successful response's type decides its resource, and else the URL does", async () => {
  const cases = [
    ['/image/1', 200, 'image/webp', 'image'],
    ['/page.css', 200, 'text/html; charset=utf-8', 'html'],
    ['/api/cart', 200, 'application/json', 'other'],
    ['/download', 200, 'application/octet-stream', 'other'],
    ['/font.woff2', 200, 'application/octet-stream', 'font'],
    ['/missing.png', 404, 'text/html', 'image'],
    ['/moved.js', 301, 'text/html', 'script'],
    ['/untyped.css', 200, null, 'css'],
    ['/untyped', 200, null, 'html'],
  ];
  const entries = cases.map(([url, status, type]) =>
    JSON.stringify({
      time: '2026-10-14T12:00:00Z',
      remote_addr: '192.0.2.1',
      request_uri: url,
      status,
      sent_http_content_type: type ?? '',
    }),
  );
  analysis = await analysisOf(`${entries.join('\n')}\n`);
  const rows = await analysis.sql('SELECT url, resource FROM requests');
  expect(Object.fromEntries(rows.map(({ url, resource }) => [url, resource]))).toEqual(
    Object.fromEntries(cases.map(([url, , , resource]) => [url, resource])),
  );
});

test('tables that grow with each log hold what they would if built at once', async () => {
  const logs = ['Oct', 'Nov', 'Dec'].map((month, at) => {
    const time = `14/${month}/2026:12:00:00 +0000`;
    return logOf(
      { time, url: '/', ip: '104.16.0.1' },
      { time, url: `/${month}`, ip: `172.64.0.${at}`, agent: GOOGLEBOT },
      { time, url: '/.env', ip: `198.51.100.${at}`, status: 404 },
      { time, url: '/old.php', status: at === 2 ? 404 : 200 },
      { time: '14/Oct/2026:12:01:00 +0000', url: `/${month}/wp-login.php`, agent: `${month}Bot/1` },
    );
  });
  async function derivedRows() {
    const tables = DERIVED_TABLES.filter(({ name }) => name !== 'stored.slot_totals');
    const rows = tables.map(({ name }) =>
      analysis.store.queries.rows({ sql: `FROM ${name} ORDER BY ALL` }),
    );
    return Promise.all(rows);
  }
  analysis = await analysisOf({ 0: logs[0] });
  await analysis.add({ 1: logs[1] });
  await analysis.add({ 2: logs[2] });
  const grown = await derivedRows();
  await analysis.close();
  analysis = await analysisOf({ ...logs });
  expect(grown).toEqual(await derivedRows());
});

test('twelve months, added one by one, give the reports that one import gives', async () => {
  const logs = months().map(({ name, content }) => ({ [name]: content }));
  async function everyReport() {
    const rows = {};
    const able = REPORTS.filter((report) => !missingNeed(report, analysis.info));
    for (const { id } of able) rows[id] = await analysis.report(id);
    return rows;
  }
  analysis = await analysisOf(logs[0]);
  for (const log of logs.slice(1)) await analysis.add(log);
  expect(analysis.info.facts.requestCount).toBe(13_200);
  const grown = await everyReport();
  await analysis.close();
  analysis = await analysisOf(Object.assign({}, ...logs));
  expect(grown).toEqual(await everyReport());
});

test('a table that grows does not read earlier requests again', async () => {
  await reopenAfter('UPDATE stored.slot_totals SET hit_count = 100');
  await analysis.add({ 'more.log': logOf({ url: '/more' }) });
  expect(analysis.info.facts.requestCount).toBe(101);
});
