import { afterAll, beforeAll, expect, test } from 'vitest';
import { AnalysisReader } from '../../src/reports/analysis-reader.ts';
import { is } from '../../src/reports/filter/filter.ts';
import { findings } from '../../src/reports/overview/findings.ts';
import { analysisOf, everyRow } from '../support/analysis.ts';
import { line } from '../support/log-lines.ts';

let analysis = null;
let kept = null;
const keeper = {
  recall: async (key) => (kept?.key === key ? JSON.parse(kept.json) : undefined),
  keep: async (key, rows) => {
    kept = { key, json: JSON.stringify(rows) };
  },
};

/** As after reopening: a new reader, which knows only what the keeper does. */
async function reopened(report = findings, filter = []) {
  const reader = new AnalysisReader(analysis.store.queries, analysis.info, keeper);
  return everyRow(await reader.reportTable(report, filter));
}

const neverReasoned = { ...findings, reason: () => Promise.reject(new Error('Worked out again')) };

beforeAll(async () => {
  analysis = await analysisOf(`${line()}\n${line({ url: '/b', status: 404 })}\n`);
});
afterAll(() => analysis.close());

test('kept findings are used, and a filter does not replace them', async () => {
  const first = await reopened();
  expect(first[0].summary).toContain('2 requests');
  await reopened(findings, [is('status', 404)]);
  expect(await reopened(neverReasoned)).toEqual(first);
});

test('other rules do not use them', async () => {
  await reopened();
  await expect(reopened({ ...neverReasoned, definition: 'newer' })).rejects.toThrow('again');
});

test('a change to the analysis outdates them', async () => {
  await reopened();
  await analysis.add({ 'later.log': line({ time: '14/Oct/2026:13:00:00 +0000' }) });
  expect((await reopened())[0].summary).toContain('3 requests');
});
