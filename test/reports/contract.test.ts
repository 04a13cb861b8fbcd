import { describe, expect, test } from 'vitest';
import { termsForCell } from '../../src/reports/filter/cell-terms.ts';
import { termProblem } from '../../src/reports/filter/conditions.ts';
import { filterBehind } from '../../src/reports/filter/heeded.ts';
import { missingNeed } from '../../src/reports/needs.ts';
import { findReport, REPORTS } from '../../src/reports/registry.ts';
import { REPORT_GROUPS } from '../../src/reports/report.ts';
import { readableSql, sortOf } from '../../src/reports/report-sql.ts';
import { TOPICS } from '../../src/reports/topics.ts';
import { expectFindingsEqualTheirRows } from '../findings/contract.ts';
import { everyRow } from '../support/analysis.ts';
import { plainInquiry, rowsOnView } from './plain.ts';
import { countRequests, logOf, REAL_GOOGLE, shareAnalysis, where } from './support.ts';
import { SITE as SITE_FILES, troubledLog } from './troubled-site.ts';

const SITE = {
  ...SITE_FILES,
  networkTable:
    "0.0.0.0\t99.255.255.255\t64496\tUS\t<b>O'Net</b>\n100.0.0.0\t255.255.255.255\t64497\tDE\tB\n",
};
/** They need weeks of log, and are held to the same in their own tests. */
const OF_WEEKS = ['changes', 'fixed'];
const EACH_REPORT = REPORTS.filter(({ id }) => !OF_WEEKS.includes(id)).map((it) => [it.id, it]);
const WITHOUT_AGENTS = logOf([{ agent: null }, { agent: null, at: 9000, status: 404, url: '/x' }]);

async function reasonedRows({ reason, part }, inquiry) {
  const rows = await reason(inquiry);
  return part?.pick(rows, inquiry.context) ?? rows;
}

async function expectSameAsReadable(analysis, report, filter) {
  const rows = await analysis.report(report.id, filter);
  const readable = report.sql
    ? await rowsOnView(analysis, readableSql(report, analysis.context(filter)))
    : await reasonedRows(report, plainInquiry(analysis, filter));
  expect(rows).toEqual(readable);
  return report.sql ? readable : rows;
}

/** A few rows from the start, the middle and the end. */
function someOf(rows) {
  const step = Math.ceil(rows.length / 5);
  return rows.filter((_, index) => index % step === 0 || index === rows.length - 1);
}

test('ids are unique, and the registry is in the order of the groups', () => {
  expect(new Set(REPORTS.map(({ id }) => id)).size).toBe(REPORTS.length);
  expect([...new Set(REPORTS.map(({ group }) => group))]).toEqual(REPORT_GROUPS);
  expect(findReport('constructor')).toBeUndefined();
});

test('each report is a tab of one topic', () => {
  const tabs = Object.values(TOPICS).flatMap(({ reports }) => reports);
  expect(tabs.sort()).toEqual(REPORTS.map(({ id }) => id).sort());
});

test.each(EACH_REPORT)('%s names only its own columns', (_, report) => {
  const { kind: _kind, overlaid: _overlaid, ...fields } = report.chart ?? {};
  const named = [...sortOf(report).map(({ column }) => column), ...Object.values(fields).flat()];
  expect(report.columns.map(({ name }) => name)).toEqual(expect.arrayContaining(named));
});

describe.each([
  [
    'several hosts, in a half-hour zone',
    { 'a.log': troubledLog({ hasHosts: true }) },
    'Asia/Kolkata',
    'from=2026-03-02T18:20&not.status=301&not.path-prefix=/private/',
  ],
  [
    'no hosts, beside a file with no agents',
    { 'a.log': troubledLog({ hasHosts: false }), 'b.log': WITHOUT_AGENTS },
    'UTC',
    'before=2026-03-04&category=search,ai-training,people',
  ],
])('a log full of trouble and markup, with %s', (_, logs, timeZone, filterText) => {
  const shared = shareAnalysis(logs, { ...SITE, timeZone });

  describe.each(EACH_REPORT)('%s', (id, report) => {
    test('gives the rows of its readable SQL, with its declared columns and unique keys', async () => {
      const rows = await expectSameAsReadable(shared.analysis, report, []);
      expect(rows.length).toBeGreaterThan(0);
      expect(Object.keys(rows[0])).toEqual(report.columns.map(({ name }) => name));
      const keys = rows.map((row) => JSON.stringify(report.keys.map((key) => row[key])));
      expect(new Set(keys).size).toBe(rows.length);
    });

    test('gives the same under a filter', async () => {
      await expectSameAsReadable(shared.analysis, report, where(filterText));
    });

    test('leads from each count to exactly that many requests', async () => {
      const filter = where(filterText);
      if (id === 'findings') {
        await expectFindingsEqualTheirRows(shared.analysis);
        return expectFindingsEqualTheirRows(shared.analysis, filter);
      }
      const context = shared.analysis.context(filter);
      const rows = await shared.analysis.report(id, filter);
      const counts = report.columns.filter(({ type, additive }) => type === 'count' && additive);
      const figures = [];
      for (const row of someOf(rows)) {
        const terms = report.requestsBehind(row, context);
        const clicked = report.columns.flatMap((column) => termsForCell(column, row));
        expect([...terms, ...clicked].map(termProblem).filter(Boolean)).toEqual([]);
        for (const column of counts.filter(({ name }) => row[name] !== null)) {
          const behind = filterBehind(report, { row, column }, context);
          figures.push({ name: column.name, row, count: row[column.name], filter: behind });
        }
      }
      const found = await countRequests(
        shared.analysis,
        figures.map(({ filter }) => filter),
      );
      expect(figures.map((figure, index) => ({ ...figure, count: found[index] }))).toEqual(figures);
    });

    if (!report.slicedBy) return;
    test('gives the same rows in slices, on disk', async () => {
      const { reader } = shared.analysis;
      const sliced = await reader.tableOf(reader.reportQueries(report, [], 3), sortOf(report), {
        large: true,
      });
      expect(await everyRow(sliced)).toEqual(await shared.analysis.report(id));
    });
  });
});

describe('a log of one request', () => {
  const request = { ...REAL_GOOGLE, ms: 5, cache: 'HIT', referer: 'https://example.com/' };
  const shared = shareAnalysis(logOf(request), SITE);
  /** Their rows come from the clock, or the site's files. */
  const NOT_OF_REQUESTS = [
    'hourly',
    'log-health',
    'uncrawled',
    'freshness',
    'sections',
    'segments',
    'segment-reach',
    'pages',
    'orphan-pages',
    'indexable-uncrawled',
    'crawl-depth',
    'recrawl',
    'migration',
  ];

  test.each(EACH_REPORT)(
    '%s runs on it, and on a filter that leaves nothing',
    async (id, report) => {
      await expectSameAsReadable(shared.analysis, report, []);
      const rows = await shared.analysis.report(id, where('status=418'));
      expect(rows.length > 0).toBe(NOT_OF_REQUESTS.includes(id));
    },
  );
});

describe('a log with no user agents', () => {
  const shared = shareAnalysis(WITHOUT_AGENTS, SITE);

  test.each(EACH_REPORT)('%s says what to log, or counts no bots', async (_, report) => {
    const missing = missingNeed(report, shared.analysis.info);
    if (missing) {
      expect(missing.message).toMatch(/\$http_user_agent|\$http_referer/);
      return;
    }
    const rows = await expectSameAsReadable(shared.analysis, report, []);
    expect(rows.filter((row) => typeof row.bot_requests === 'number')).toEqual([]);
  });
});
