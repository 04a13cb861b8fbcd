import { strFromU8, unzipSync } from 'fflate';
import { parquetReadObjects } from 'hyparquet';
import { afterAll, describe, expect, test } from 'vitest';
import { gatherAudit } from '../../src/core/export/audit/audit.ts';
import { keyOf } from '../../src/core/export/audit/findings.ts';
import { reportEntries } from '../../src/core/export/reports-zip.ts';
import { zipChunks } from '../../src/core/export/zip.ts';
import { isNot } from '../../src/reports/filter/filter.ts';
import { BLANK_DRAFT } from '../../src/store/model/audit-draft.ts';
import { analysisOf } from '../support/analysis.ts';
import { maskingJob, requestsFile } from './request-files.ts';
import { FAULTS, SECRET_DNS, SECRET_LOG, SECRETS, TRACE } from './secret-log.ts';
import { bytesOf, jobOf, snapshotOf } from './support.ts';

const analysis = await analysisOf(SECRET_LOG, { dns: SECRET_DNS });
afterAll(() => analysis.close());
const findings = await analysis.report('findings');
const masking = await maskingJob(analysis);

/** It leaves every request in. */
const FILTER = [
  isNot('url', '/a?token=hushfilter'),
  isNot('path-regex', String.raw`^/a\.b;sid=(hushone|hushtwo)$`),
  isNot('url-regex', 'hushanywhere'),
];

function auditOf(job, draft = {}, filter = []) {
  return gatherAudit(snapshotOf(analysis, filter), { ...BLANK_DRAFT, ...draft }, job);
}

/** The text of every export, by a name. Each CSV of the zip is what that report's page exports. */
async function everyExport(job) {
  const zip = await bytesOf(zipChunks(reportEntries(snapshotOf(analysis, FILTER), job)));
  const reports = Object.entries(unzipSync(zip)).map(([name, bytes]) => [name, strFromU8(bytes)]);
  const requests = await analysis.reader.requestsTable([]);
  const parquet = new Uint8Array(await requestsFile('parquet', requests, job));
  const parquetRows = await parquetReadObjects({ file: parquet.buffer });
  return {
    ...Object.fromEntries(reports),
    audit: JSON.stringify(await auditOf(job, {}, FILTER)),
    csv: String(await requestsFile('csv', requests, job)),
    ecs: String(await requestsFile('ecs', requests, job)),
    parquet: parquetRows.flatMap(Object.values).join('\n'),
  };
}

describe('a log with secrets in every part', { timeout: 120_000 }, () => {
  test('has findings and error patterns that are made from them', async () => {
    for (const rule of Object.keys(FAULTS)) {
      const found = findings.filter(({ finding }) => finding === rule);
      expect(found.map(({ summary }) => summary).join(), rule).toMatch(TRACE);
    }
    expect(findings.map(({ fixes }) => fixes).join()).toContain('hushexposed');
    const patterns = await analysis.report('error-patterns');
    expect(patterns.map((row) => row.path_regex).join()).toContain('hushpattern');
    expect(patterns.map((row) => row.except_regex).join()).toContain('hushpattern');
  });

  test('gives them all away in exports that are not masked', async () => {
    const exports = await everyExport(jobOf());
    for (const name of ['csv', 'ecs', 'parquet']) {
      const absent = SECRETS.filter((secret) => !exports[name].includes(secret));
      expect(absent, name).toEqual(['hushunreadhush']);
    }
    expect(exports['log-health.csv']).toContain('hushunreadhush');
    expect(exports['README.txt']).toContain('hushfilter');
    expect(exports.audit).toContain('hushfailinghush');
  });

  test('leaves no trace of one in any masked export', async () => {
    const traces = Object.entries(await everyExport(masking)).flatMap(([name, text]) =>
      [...new Set(text.match(TRACE))].map((trace) => `${name}: ${trace}`),
    );
    expect(traces).toEqual([]);
  });

  test('nor in a finding that the author has reworded', async () => {
    const edits = findings.map((row) => [
      keyOf(row),
      { summary: { original: row.summary, text: `Look: ${row.summary}` } },
    ]);
    const { actions } = await auditOf(masking, { findings: Object.fromEntries(edits) });
    for (const { summary } of actions) expect(summary).toMatch(/^Look: /);
    expect(JSON.stringify(actions).match(TRACE)).toBeNull();
  });

  test('keeps paths, names and harmless patterns readable', async () => {
    const exports = await everyExport(masking);
    expect(exports.audit).toMatch(/\/a-long-name-[\w-]+;jsessionid=masked keeps answering 500/);
    expect(exports['error-patterns.csv']).toContain(String.raw`^\/old\/[^/]+\/[^/]+$`);
    expect(exports['parameters.csv']).toContain('\r\ntoken,');
  });

  test('has its plain findings still, after a masked export', async () => {
    await auditOf(masking);
    expect(await analysis.report('findings')).toEqual(findings);
  });
});
