import { appendFileSync, mkdtempSync, openAsBlob, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { readRange } from '../../../src/ingest/containers/read-range.ts';
import { B_LOG, textOf } from './support.ts';

const BROWSERS = {
  'streams that fill a buffer': () => {},
  'streams that do not': () =>
    vi.spyOn(Blob.prototype, 'stream').mockImplementation(() => new ReadableStream()),
  WebKit: () => vi.stubGlobal('navigator', { userAgent: 'AppleWebKit/605.1.15 Safari/605.1.15' }),
};

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

describe.each(Object.entries(BROWSERS))('with %s', (_name, imitate) => {
  beforeEach(() => void imitate());

  it('reads any range in chunks of any size', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(3000), fc.nat(3000), fc.nat(500), async (start, end, size) => {
        const chunks = readRange(new Blob([B_LOG]), start, end, size + 1);
        expect(await textOf(chunks)).toBe(B_LOG.slice(start, end));
      }),
      { seed: 1 },
    ));

  it('fails clearly when the file has changed on disk', async ({ onTestFinished }) => {
    const folder = mkdtempSync(join(tmpdir(), 'crawltrail-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const path = join(folder, 'access.log');
    writeFileSync(path, B_LOG);
    const file = new File([await openAsBlob(path)], 'access.log');
    appendFileSync(path, 'more\n');
    await expect(textOf(readRange(file, 0, file.size))).rejects.toThrow('access.log changed');
  });
});

it('cancels the stream when the consumer stops', async () => {
  const cancel = vi.fn();
  const pull = (controller) => controller.enqueue(new Uint8Array(10));
  const blob = {
    size: 100,
    slice: () => ({ stream: () => new ReadableStream({ type: 'bytes', pull, cancel }) }),
  };
  for await (const _ of readRange(blob, 0, 100)) break;
  expect(cancel).toHaveBeenCalledOnce();
});

it('loads no more than one slice ahead in WebKit', async () => {
  BROWSERS.WebKit();
  const load = vi.spyOn(Blob.prototype, 'arrayBuffer');
  for await (const _ of readRange(new Blob([B_LOG]), 0, Infinity, 10)) break;
  expect(load.mock.contexts.map(({ size }) => size)).toEqual([10, 10]);
});
