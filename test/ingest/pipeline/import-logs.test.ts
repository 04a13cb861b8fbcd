import { appendFileSync, mkdtempSync, openAsBlob, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { localImportWorkers } from '../../../src/ingest/pipeline/local-workers.ts';
import { analyze, BROWSER, file, line, lines, MemoryAnalysis, numbers, pages } from './harness.ts';

const PICTURE = file('logo.png', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'));
const UNKNOWN = file('notes.txt', 'one two three\nfour five six\n');
const LOG = file('a.log', lines(0, 200));
const SMALL = { chunkSize: 500, rangeSize: 3000, parcelRows: 5, batchRows: 10 };

describe('sources', () => {
  test('are named and numbered in order, after the earlier ones', async () => {
    const analysis = await analyze([LOG]);
    const archive = zipSync({ 'dir/d.log': Buffer.from(line(302)) });
    await analysis.add([
      file('b.log.gz', gzipSync(line(300))),
      file('c.log', line(301)),
      file('all.zip', archive),
    ]);
    expect(analysis.sources.map(({ id, name }) => `${id} ${name}`)).toEqual([
      '1 a.log',
      '2 b.log.gz',
      '3 c.log',
      '4 all.zip/dir/d.log',
    ]);
    expect(analysis.sources[1].layers).toEqual(['gzip', 'Apache/nginx combined']);
    expect(analysis.rows.find(({ url }) => url === '/page/301').sourceId).toBe(3);
  });

  test('share full batches', async () => {
    const files = numbers(0, 25).map((n) => file(`${n}.log`, lines(n * 3, n * 3 + 3)));
    const analysis = await analyze(files, { tuning: { batchRows: 32 }, workerCount: 3 });
    expect(analysis.batchSizes).toEqual([32, 32, 11]);
    expect(pages(analysis)).toEqual(numbers(0, 75));
  });

  test('that are no logs are noted, and stop nothing', async () => {
    const analysis = await analyze([PICTURE, file('empty.log'), UNKNOWN, LOG]);
    expect(analysis.rows).toHaveLength(200);
    expect(analysis.sources.map(({ notes }) => notes)).toEqual([
      [{ kind: 'unreadable', message: expect.stringMatching(/logo.png .* a PNG picture/) }],
      [{ kind: 'empty', message: 'empty.log is empty.' }],
      [{ kind: 'unrecognised', message: expect.stringMatching(/notes.txt .* not recognised/) }],
      [],
    ]);
  });

  test('keep what was readable of a truncated archive', async () => {
    const packed = gzipSync(lines(0, 5000));
    const analysis = await analyze([file('a.gz', packed.subarray(0, packed.length / 2))]);
    expect(analysis.sources[0]).toMatchObject({ rejected: 0, notes: [{ kind: 'truncated' }] });
    expect(analysis.rows.length).toBeGreaterThan(1000);
  });
});

describe('outcomes', () => {
  test('with no log at all, the error says what the files are', async () => {
    await expect(analyze([PICTURE])).rejects.toThrow('It seems to be a PNG picture.');
    await expect(analyze([])).rejects.toThrow('no files');
  });

  test('an unknown format is a question when nothing else was read', async () => {
    expect(await new MemoryAnalysis().add([PICTURE, UNKNOWN])).toMatchObject({
      question: { kind: 'unknown-format', fileName: 'notes.txt' },
    });
  });

  test('ambiguous dates are always a question', async () => {
    const csv = file('b.csv', 'time,ip,url,status\n01/02/2026 10:00:00,192.0.2.1,/,200\n');
    expect(await new MemoryAnalysis().add([LOG, csv])).toMatchObject({
      question: { kind: 'date-order', fileName: 'b.csv' },
    });
  });
});

test('botsOnly skips people, and stores none of their strings', async () => {
  const bot = 'Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)';
  const content = numbers(0, 200).map((number) => (number % 10 ? line(number) : line(number, bot)));
  const analysis = await analyze([file('a.log', ...content)], { botsOnly: true, tuning: SMALL });
  expect(pages(analysis)).toEqual(numbers(0, 20).map((number) => number * 10));
  expect(analysis.sources[0]).toMatchObject({ lines: 200, requests: 20, skipped: 180 });
  expect(analysis.strings.agent).toEqual([null, bot]);
  await expect(analyze([LOG], { botsOnly: true })).rejects.toThrow('no requests from bots');
});

test("botsOnly goes by the user's rules, both ways", async () => {
  const agents = [BROWSER.replaceAll('140', '128'), 'curl/8.5.0', 'Googlebot/2.1', BROWSER];
  const log = file('a.log', ...agents.map((agent, number) => line(number, agent)));
  const rules = [
    { pattern: 'Firefox/128', verdict: { name: 'ShopCheck', category: 'other' } },
    { pattern: 'curl', verdict: 'person' },
  ];
  expect(pages(await analyze([log], { botsOnly: true }))).toEqual([1, 2]);
  expect(pages(await analyze([log], { botsOnly: true, rules: { rules, uaParser: null } }))).toEqual(
    [0, 2],
  );
});

test.each([
  ['Europe/Berlin', '2026-03-29 01:59:59', 60],
  // The clocks skipped this reading.
  ['Europe/Berlin', '2026-03-29 02:30:00', 60],
  ['Europe/Berlin', '2026-03-29 03:00:00', 120],
  ['Australia/Lord_Howe', '2026-10-04 02:15:00', 630],
  ['Australia/Lord_Howe', '2026-10-04 02:45:00', 660],
  ['-03:30', '2026-03-29 02:30:00', -210],
  ['UTC', '2026-03-29 02:30:00', 0],
])(
  'in %s, %s keeps the offset of %i that gives its reading back',
  async (timeZone, clock, offset) => {
    const csv = `time,url,status\n${clock},/a,200\n${clock}Z,/b,200\n1774751400,/c,200\n`;
    const { rows } = await analyze([file('a.csv', csv)], { options: { timeZone } });
    expect(rows.map(({ assumedOffset }) => assumedOffset)).toEqual([offset, null, null]);
    expect(rows[0].time + offset * 60_000).toBe(Date.parse(`${clock}Z`));
  },
);

test('progress never goes back, and ends at the totals', async () => {
  const files = [LOG, PICTURE, file('b.gz', gzipSync(lines(200, 300)))];
  const seen = [];
  await analyze(files, { tuning: SMALL, onProgress: (progress) => seen.push(progress) });
  const totalBytes = files.reduce((sum, { size }) => sum + size, 0);
  expect(seen.at(-1)).toEqual({ bytesRead: totalBytes, totalBytes, lines: 300 });
  const bytes = seen.map(({ bytesRead }) => bytesRead);
  expect(bytes).toEqual(bytes.toSorted((a, b) => a - b));
});

describe('interruptions', () => {
  function start(append, job = {}, files = [LOG]) {
    const local = localImportWorkers({ append, storedStrings: async () => null }, 2);
    const workers = { ...local, terminate: vi.fn(local.terminate), ...job.workers };
    return { workers, outcome: analyze(files, { tuning: SMALL, ...job, workers }) };
  }
  const never = () => new Promise(() => {});

  test('a stalled sink holds the parsers back, and cancelling still works', async () => {
    const controller = new AbortController();
    const append = vi.fn(never);
    let linesRead = 0;
    const onProgress = ({ lines }) => {
      linesRead = lines;
    };
    const { outcome, workers } = start(append, { signal: controller.signal, onProgress });
    await vi.waitFor(() => expect(append).toHaveBeenCalled(), { timeout: 60_000 });
    await sleep(200);
    controller.abort();
    await expect(outcome).rejects.toMatchObject({ name: 'AbortError' });
    expect(append).toHaveBeenCalledTimes(2);
    expect(linesRead).toBeLessThan(200);
    expect(workers.terminate).toHaveBeenCalled();
  });

  test('a sink that fails on the last batch fails the import', async () => {
    const full = () => Promise.reject(new Error('The disk is full.'));
    await expect(start(full, { tuning: {} }).outcome).rejects.toThrow('The disk is full.');
  });

  test('a worker that dies fails the import', async () => {
    const failure = sleep(20).then(() => Promise.reject(new Error('A worker stopped.')));
    const { outcome, workers } = start(never, { workers: { failure } });
    await expect(outcome).rejects.toThrow('A worker stopped.');
    expect(workers.terminate).toHaveBeenCalled();
  });

  test('a file that changes while it is read fails the import', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'crawltrail-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const path = join(folder, 'live.log');
    writeFileSync(path, lines(0, 200));
    const live = file('live.log', await openAsBlob(path));
    const { outcome } = start(async () => appendFileSync(path, line(200)), {}, [live]);
    await expect(outcome).rejects.toThrow('live.log changed');
  });
});
