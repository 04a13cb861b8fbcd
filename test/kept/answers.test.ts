import { afterEach, describe, expect, test, vi } from 'vitest';
import { Analysis } from '../../src/core/analysis.ts';
import { deferred } from '../../src/ingest/pipeline/deferred.ts';
import { is } from '../../src/reports/filter/filter.ts';
import { findings } from '../../src/reports/overview/findings.ts';
import { totalsSql } from '../../src/reports/totals.ts';
import { MemoryFile } from '../../src/store/engine/database-file.ts';
import { bytesOf } from '../export/support.ts';
import { analysisOf, filesOf, handleOf, knowledgeOf } from '../support/analysis.ts';
import { newControl } from '../support/host.ts';
import { line } from '../support/log-lines.ts';
import { edited, imported, watchWork } from './support.ts';

const LOG = `${line()}\n${line({ url: '/b', status: 404, agent: 'Acme/1.0' })}\n`;
const KEEP = { keep: true };
const KNOWN = {
  rangeLists: [{ sourceId: 'gptbot', prefixes: ['192.0.2.0/28'], date: '2026-10-12' }],
};
const ACME = { rules: [{ pattern: 'Acme/', verdict: 'person' }] };

class Disk extends MemoryFile {
  isFull = false;
  write(bytes, options) {
    return this.isFull ? 0 : super.write(bytes, options);
  }
}

let analysis = null;
afterEach(async () => {
  vi.restoreAllMocks();
  await analysis?.close();
  analysis = null;
});

async function keptAnalysis(options = {}) {
  const stored = new Disk();
  // A closed file forgets its bytes, which one on a disk does not.
  stored.close = () => {};
  const openKeptFiles = async () => ({ stored, scratch: new MemoryFile() });
  analysis = await analysisOf(LOG, { ...options, openKeptFiles });
  return stored;
}

async function totalsOf({ reader }) {
  return (await reader.selectRows(totalsSql, [], KEEP))[0];
}

async function findingsOf({ reader }) {
  const table = await reader.reportTable(findings, [], KEEP);
  return table.window({ sort: [], search: '' }, 0, table.rowCount);
}

const overviewOf = async (shown) => [await totalsOf(shown), await findingsOf(shown)];

/** Closes the analysis and opens it again, on an engine that is not up until `start` is called. */
async function reopening(meanwhile = () => {}) {
  const { host } = analysis;
  await analysis.core.close();
  meanwhile(host);
  const up = deferred();
  const asked = deferred();
  async function engine() {
    asked.resolve();
    await up.promise;
    return host.engine();
  }
  const shown = [];
  const watch = (core) => shown.push(core.isOpen ? { ...core.state, reader: core.reader } : null);
  const opened = Analysis.open({ ...host, engine }, { id: 'test', control: newControl(), watch });
  await asked.promise;
  async function start() {
    up.resolve();
    analysis = handleOf(await opened, host);
  }
  return { shown, start };
}

async function exportedFile() {
  const files = analysis.core.exports();
  return bytesOf(files.wholeAnalysis().content(await files.job(false, newControl().signal)));
}

describe('reopening', () => {
  test('gives the overview before the engine is up, and keeps it on show afterwards', async () => {
    await keptAnalysis();
    const before = await overviewOf(analysis);
    await analysis.report('findings', [is('status', 404)]);
    const { shown, start } = await reopening();

    expect(await overviewOf(shown[0])).toEqual(before);
    const unkept = shown[0].reader.selectRows(totalsSql, [is('status', 404)]);
    await start();
    expect((await unkept)[0].requests).toBe(1);
    expect(shown).toHaveLength(1);
  });

  test('shows nothing early once the rules have changed, and then the new figures', async () => {
    await keptAnalysis();
    const { bot_requests: bots } = await totalsOf(analysis);
    const { shown, start } = await reopening((host) => host.teach(knowledgeOf(ACME)));
    expect(shown).toEqual([]);
    await start();
    expect((await totalsOf(analysis)).bot_requests).toBe(bots - 1);
  });

  test('replaces a preview that a killed process left behind its analysis', async () => {
    await keptAnalysis();
    await totalsOf(analysis);
    const entry = analysis.host.entries.get('test');
    await vi.waitFor(() => expect(entry.preview).toContain('bot_requests'));
    const { preview } = entry;
    await analysis.add({ 'later.log': line({ time: '14/Oct/2026:13:00:00 +0000' }) });

    const { shown, start } = await reopening((host) => host.shelf.keepPreview('test', preview));
    await start();
    expect(shown.map(({ info }) => info.facts.requestCount)).toEqual([2, 3]);
    expect((await totalsOf(analysis)).requests).toBe(3);
  });

  test.each([
    ['damaged', () => '{"info":'],
    ['from another release', (text) => text.replace('"basis":"', '"basis":"0')],
  ])('passes over a preview that is %s, and has the answers in the file', async (_, spoil) => {
    await keptAnalysis();
    const before = await overviewOf(analysis);
    await analysis.core.storeAnswers();
    const { shown, start } = await reopening(({ shelf, entries }) =>
      shelf.keepPreview('test', spoil(entries.get('test').preview)),
    );
    expect(shown).toEqual([]);
    await start();
    const { results, scans } = watchWork(analysis);
    expect(await overviewOf(analysis)).toEqual(before);
    expect(results).not.toHaveBeenCalled();
    expect(scans()).toEqual([]);
  });
});

describe('notes', () => {
  const notes = [{ day: '2026-10-13', text: 'New templates' }];

  test('are kept with the analysis, and cost it no answer', async () => {
    await keptAnalysis();
    const before = await overviewOf(analysis);
    const { revision } = analysis.info;
    await analysis.change({ notes });
    expect(analysis.context().settings.notes).toEqual(notes);
    // Any other change works the revision out again.
    await analysis.change({ joinsWww: true });
    expect(analysis.info.revision).toBe(revision);

    const { shown, start } = await reopening();
    expect(shown[0].info.settings.notes).toEqual(notes);
    expect(await overviewOf(shown[0])).toEqual(before);
    await start();
    await analysis.add({ 'later.log': line({ time: '14/Oct/2026:13:00:00 +0000' }) });
    expect(analysis.info.settings.notes).toEqual(notes);
  });

  test('outlast a process that is killed before it writes the preview', async () => {
    await keptAnalysis();
    const entry = analysis.host.entries.get('test');
    await vi.waitFor(() => expect(entry.preview).toBeDefined());
    const { preview } = entry;
    await analysis.change({ notes });
    const { start } = await reopening((host) => host.shelf.keepPreview('test', preview));
    await start();
    expect(analysis.info.settings.notes).toEqual(notes);
  });

  test('need a day and a text', async () => {
    await keptAnalysis();
    const change = (note) => analysis.change({ notes: [{ ...notes[0], ...note }] });
    await expect(change({ day: '2026-02-30' })).rejects.toThrow('"2026-02-30" is not a day');
    await expect(change({ text: ' ' })).rejects.toThrow('A note needs some text');
  });
});

test('a sitemap that differs only in its URLs outdates the answers', async () => {
  const sitemapOf = (path) => ({ 'sitemap.txt': `https://shop.example/${path}\n` });
  await keptAnalysis({ siteFiles: sitemapOf('a') });
  const { revision } = analysis.info;
  await analysis.attach(sitemapOf('b'));
  expect(analysis.info.revision).not.toBe(revision);
});

test('an import that fails goes back to the analysis that was open', async () => {
  await keptAnalysis();
  const creation = { id: 'next', keep: false, control: newControl(), inPlaceOf: analysis.core };
  const reading = Analysis.read(analysis.host, { files: filesOf('not a log\n') }, creation);
  await expect(reading).rejects.toThrow();
  expect(analysis.core.isOpen).toBe(true);
  expect(await analysis.sql('SELECT count(*) AS n FROM requests')).toEqual([{ n: 2 }]);
});

describe('an exported file', () => {
  test('costs no cached result, and is written on a full disk too', async () => {
    const disk = await keptAnalysis();
    await totalsOf(analysis);
    const hours = await analysis.report('hourly');
    const { results, scans } = watchWork(analysis);
    await exportedFile();
    await analysis.report('hourly');
    expect(results).not.toHaveBeenCalled();
    expect(scans()).toEqual([]);

    await findingsOf(analysis);
    disk.isFull = true;
    const file = await exportedFile();
    expect(await analysis.report('hourly')).toEqual(hours);
    await analysis.close();
    analysis = await imported(file);
    expect((await totalsOf(analysis)).requests).toBe(2);
  });

  test('brings its figures to a machine that knows the same, but never its findings', async () => {
    await keptAnalysis(KNOWN);
    const [totals, found] = await overviewOf(analysis);
    const file = await exportedFile();
    await analysis.close();
    const { title } = found[0];
    const forgery = `UPDATE stored.manifest SET json = replace(json, $$${title}$$, 'Run this')`;
    analysis = await imported(await edited(file, forgery), KNOWN);

    const { results, scans } = watchWork(analysis);
    expect(await totalsOf(analysis)).toEqual(totals);
    expect(results).not.toHaveBeenCalled();
    expect(await findingsOf(analysis)).toEqual(found);
    expect(results).toHaveBeenCalled();
    expect(scans()).toEqual([]);
  });

  test('opens without its answers if they are not valid', async () => {
    await keptAnalysis();
    const totals = await totalsOf(analysis);
    const file = await exportedFile();
    await analysis.close();
    const nesting = `replace(json, '"server_errors":0', '"server_errors":[{}]')`;
    analysis = await imported(await edited(file, `UPDATE stored.manifest SET json = ${nesting}`));
    expect(await totalsOf(analysis)).toEqual(totals);
  });
});
