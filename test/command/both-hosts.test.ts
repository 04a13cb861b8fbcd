import { readFileSync } from 'node:fs';
import { DuckDBInstance } from '@duckdb/node-api';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openAnalysis } from '../../command/files/analysis-file.ts';
import { nodeHost } from '../../command/host/node-host.ts';
import { makeLog } from '../../scripts/bench/logs/make-log.ts';
import { sampleLog } from '../../src/app/sample/sample-log.ts';
import { sampleSiteFiles } from '../../src/app/sample/site-files.ts';
import { Analysis } from '../../src/core/analysis.ts';
import { is } from '../../src/reports/filter/filter.ts';
import { missingNeed } from '../../src/reports/needs.ts';
import { REPORTS } from '../../src/reports/registry.ts';
import { FORMAT_VERSION } from '../../src/store/model/format-version.ts';
import { exported, imported, watchWork } from '../kept/support.ts';
import { analysisOf, everyRow } from '../support/analysis.ts';
import { newControl, testHost } from '../support/host.ts';
import { newPlace } from './support.ts';

const SITE_FILES = sampleSiteFiles();
const place = newPlace({ 'sample.log': [...sampleLog()].join(''), ...SITE_FILES });
// More than two of DuckDB's row groups and of the importer's ranges, so that threads share the work.
await makeLog(place.path('busy.log'), { format: 'labelled', lines: 260_000, unique: false });

/** Threads add fractions up in another order. */
const rounded = (rows) =>
  JSON.stringify(rows, (_key, value) =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(9)) : value,
  );
const expectSame = (rows, others) =>
  expect(JSON.parse(rounded(rows))).toEqual(JSON.parse(rounded(others)));

describe.each([
  ['sample', SITE_FILES],
  ['busy', {}],
])('the %s log', (name, siteFiles) => {
  const file = `${name}.crawltrail`;
  let page = null;
  let command = null;
  beforeAll(async () => {
    const attachments = Object.keys(siteFiles).flatMap((each) => ['--attach', each]);
    const making = place.succeed('analyze', `${name}.log`, '--into', file, ...attachments);
    page = await analysisOf(
      { [`${name}.log`]: readFileSync(place.path(`${name}.log`)) },
      { siteFiles },
    );
    await making;
    command = await openAnalysis(place.path(file), newControl(), await nodeHost(place.path(name)));
  });
  afterAll(() => Promise.all([page.close(), command.close()]));

  test.for(REPORTS.map((report) => [report.id, report]))(
    'gives the same %s',
    async ([id, report], { skip }) => {
      if (missingNeed(report, page.info)) skip();
      const [rows, others] = await Promise.all([
        command.report(id).then(everyRow),
        page.report(id),
      ]);
      expectSame(rows, others);
    },
  );

  test('gives the same under a filter that calls our own functions', async () => {
    const filter = [is('ip', '0.0.0.0/0'), is('browser-version', '>100')];
    const rows = await page.report('browsers', filter);
    expect(rows.length).toBeGreaterThan(0);
    expectSame(await everyRow(await command.report('browsers', filter)), rows);
  });

  test('gives the same requests, and the same values of each type', async () => {
    const query = `SELECT count(*) AS n, sum(hash(r)) AS digest, min(time) AS first, max(time)::DATE AS day,
      max(time) - min(time) AS span, min(time)::TIME AS clock, 1.50 AS exact, [1, NULL] AS list,
      {'a': 'é'} AS struct, map {'k': 2} AS map, 'nan'::DOUBLE AS nan FROM requests AS r`;
    expect(await place.json('sql', file, query)).toEqual(await page.sql(query));
  });

  test('opens in the page with no table to build, and no scan for its findings', async () => {
    const opened = await imported(readFileSync(place.path(file)));
    expect(opened.info.revision).toBe(command.state.info.revision);
    const expected = await page.report('findings');
    const { results, scans } = watchWork(opened);
    expectSame(await opened.report('findings'), expected);
    // The one result is the table of the findings themselves.
    expect(results).toHaveBeenCalledTimes(1);
    expect(scans()).toEqual([]);
    await opened.close();
  });

  test('is written as Parquet alike by both writers', async ({ skip }) => {
    if (name !== 'sample') skip();
    const ours = page.core.exports();
    const pieces = [];
    for await (const piece of ours
      .requests('parquet')
      .content(await ours.job(false, newControl().signal)))
      pieces.push(piece);
    place.write({ 'page.parquet': Buffer.concat(pieces), 'page.crawltrail': await exported(page) });
    await place.succeed('export', 'page.crawltrail', '--parquet', 'out');
    const connection = await (await DuckDBInstance.create()).connect();
    const about = async (path) => {
      const from = `FROM '${place.path(path)}' AS r`;
      const answers = [`DESCRIBE ${from}`, `SELECT count(*), sum(hash(r)) ${from}`];
      const results = [];
      for (const sql of answers) results.push(await (await connection.run(sql)).getRowsJson());
      return results;
    };
    expect(await about('out/requests.parquet')).toEqual(await about('page.parquet'));
  });
});

test.each(Array.from({ length: FORMAT_VERSION }, (_, index) => index + 1))(
  'the command opens a file of format %i, and adds to it',
  async (version) => {
    const file = `version-${version}.crawltrail`;
    place.write({
      [file]: readFileSync(`test/fixtures/analyses/${file}`),
      'more.log':
        '66.249.66.1 - - [20/Oct/2026:12:00:00 +0000] "GET / HTTP/1.1" 200 5 "-" "Googlebot/2.1"\n',
    });
    // The figures are those of fixture-recipe.ts.
    expect((await place.json('report', file, 'bots'))[0]).toMatchObject({
      bot: 'Googlebot',
      requests: 94,
      spoofed: 14,
    });
    await place.succeed('analyze', 'more.log', '--into', file);
    const opened = await imported(readFileSync(place.path(file)));
    expect((await opened.report('bots'))[0]).toMatchObject({ requests: 95, spoofed: 14 });
    await opened.close();
  },
);

test('a file with too many requests for the page says so there, and names the way out', async () => {
  const host = { ...(await testHost()), mostRequests: 200_000 };
  const file = new File([readFileSync(place.path('busy.crawltrail'))], 'busy.crawltrail');
  const receiving = Analysis.receive(host, file, {
    id: 'large',
    keep: false,
    control: newControl(),
  });
  await expect(receiving).rejects.toThrow(
    /holds 260 thousand requests, and 200 thousand .*--keep-days/,
  );
  host.recycle();
});

test('a stream that fails midway is an error, and not a shorter result', async () => {
  const analysis = await openAnalysis(
    place.path('busy.crawltrail'),
    newControl(),
    await nodeHost(place.path('stream')),
  );
  const { queries } = await analysis.store();
  const cursor = await queries.openCursor({
    sql: "SELECT if(n = 3000000, error('late'), n) AS n FROM range(4000000) AS t(n)",
  });
  const reading = async () => {
    while (await queries.nextCoded(cursor, []));
  };
  await expect(reading()).rejects.toThrow(/failed while its rows|late/);
  await analysis.close();
});
