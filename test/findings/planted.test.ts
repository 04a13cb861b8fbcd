import { expect, test, vi } from 'vitest';
import { coverageOf } from '../../src/reports/findings/coverage.ts';
import { RULES } from '../../src/reports/findings/rules.ts';
import { findings } from '../../src/reports/overview/findings.ts';
import { logOf, VERDICTS, where, withAnalysis } from '../reports/support.ts';
import { everyRow } from '../support/analysis.ts';
import { everyFinding, expectFindingsEqualTheirRows } from './contract.ts';
import { FAULTS } from './faults.ts';
import { healthySite } from './healthy-site.ts';

/** Set it to try the rules on other sites. */
const SEED = Number(process.env.CRAWLTRAIL_SEED ?? 1) * 1000;

function withSite(site, { add = [], change = (same) => same, junk = 0, options }, use) {
  const requests = [...site.requests.map(change).filter(Boolean), ...add].sort(
    (a, b) => a.at - b.at,
  );
  const files = {
    ...VERDICTS,
    robots: 'User-agent: *\nDisallow: /private/\n',
    sitemap: site.pages.map((url) => ({ loc: site.origin + url })),
    ...options,
  };
  return withAnalysis(logOf(requests) + 'junk\n'.repeat(junk), files, use);
}

const isSerious = ({ severity }) => severity !== 'low';

test.each([1, 2, 3])('healthy site %i has no high or medium finding', (number) =>
  withSite(healthySite(SEED + number), {}, async (analysis) => {
    expect(await everyFinding(analysis)).toEqual([]);
    const filter = ['who=people', 'status=4xx,5xx', 'category=search'][number - 1];
    expect((await analysis.report('findings', where(filter))).filter(isSerious)).toEqual([]);
  }),
);

test('every rule has a fault to find', () => {
  const tested = [...FAULTS.map(({ rule }) => rule), 'unfinished-checks'];
  expect(new Set(tested)).toEqual(new Set(RULES.map(({ id }) => id)));
});

test.each(FAULTS.map((fault, index) => ({ ...fault, seed: SEED + 10 + index })))(
  '$rule, and nothing else, is found when $fault',
  ({ rule, plant, seed }) => {
    const site = healthySite(seed);
    const planted = plant(site);
    return withSite(site, planted, async (analysis) => {
      const all = await everyFinding(analysis);
      expect(all.filter(isSerious).map(({ finding }) => finding)).toEqual(
        planted.isLow ? [] : [rule],
      );
      const found = all.find(({ finding }) => finding === rule);
      expect(`${found.title} ${found.summary} ${found.examples}`).toContain(planted.names);
      expect(['fixed', 'unproven'].includes(found.state)).toBe(planted.hasEnded ?? false);
      if (planted.fix) expect(Object.values(JSON.parse(found.fixes)).join()).toContain(planted.fix);
      if (planted.fix === null) expect(found.fix).toBeNull();
      await expectFindingsEqualTheirRows(analysis);
    });
  },
);

test('findings are ordered by severity, then by what is at stake for search', () => {
  const site = healthySite(SEED);
  const faults = [
    'one script fails',
    'an old URL still gets visits',
    'scanners are busy',
    'a repository is served',
  ];
  const add = faults.flatMap((name) => FAULTS.find(({ fault }) => fault === name).plant(site).add);
  const failures = add.filter(({ status }) => status === 500);
  return withSite(site, { add: [...add, ...failures, ...failures] }, async (analysis) => {
    const order = (await analysis.report('findings')).map(({ finding }) => finding);
    expect(order).toEqual(['exposed-secret', 'lost-visits', 'failing-url', 'probes']);
  });
});

test('a rule that runs out of memory is named, and the others still report', () => {
  const site = healthySite(SEED);
  const leak = FAULTS.find(({ fault }) => fault === 'a repository is served').plant(site);
  return withSite(site, leak, async ({ store, reader, report }) => {
    const { queries } = store;
    const rows = queries.rows.bind(queries);
    // More than the database may hold, in place of the query for the fastest addresses.
    const tooLarge = { sql: "SELECT list(repeat('x', 100000) || range) AS held FROM range(20000)" };
    const spy = vi
      .spyOn(queries, 'rows')
      .mockImplementation((asked, ...rest) =>
        rows(asked.sql.includes('at_minute') ? tooLarge : asked, ...rest),
      );
    const found = await report('findings').finally(() => spy.mockRestore());
    expect(found.filter(isSerious).map(({ finding }) => finding)).toEqual([
      'exposed-secret',
      'unfinished-checks',
    ]);
    expect(found[1].summary).toContain('Not checked: “Addresses that ask for pages very fast”.');
    expect(await coverageOf(reader.inquiry([]), found)).toContainEqual({
      looksFor: 'Addresses that ask for pages very fast',
      whyNot: 'the database ran out of memory',
    });
  });
});

test('findings are told as they come, each as it will be in the end', () => {
  const site = healthySite(SEED);
  const add = ['an old URL still gets visits', 'a repository is served'].flatMap(
    (name) => FAULTS.find(({ fault }) => fault === name).plant(site).add,
  );
  return withSite(site, { add }, async ({ reader }) => {
    const told = [];
    const table = await reader.reportTable(findings, [], { onInterim: (it) => told.push(it) });
    expect(told[0]).toEqual({
      doing: `Check 1 of ${RULES.length}: ${RULES[0].looksFor}`,
      rows: [],
    });
    expect([...new Set(told.map(({ rows }) => rows.map(({ finding }) => finding).join()))]).toEqual(
      ['', 'exposed-secret', 'exposed-secret,lost-visits'],
    );
    const summariesOf = (rows) => rows.map(({ summary }) => summary);
    expect(summariesOf(told.at(-1).rows)).toEqual(summariesOf(await everyRow(table)));
  });
});
