import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium, type Page } from '@playwright/test';
import { build, preview } from 'vite';
import { beforeAll, expect, it } from 'vitest';
import { chromiumOptions } from '../../../scripts/chromium.ts';
import { A_LOG, B_LOG, fixture } from './support.ts';

// Streams, files and bundled libraries all behave differently in Node, so these run in a browser.

let page: Page;
let folder: string;

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'crawltrail-'));
  const config = {
    configFile: false,
    logLevel: 'error',
    root: import.meta.dirname,
    build: { outDir: join(folder, 'site') },
    preview: { host: '127.0.0.1', port: 0 },
  };
  await build(config);
  const server = await preview(config);
  const browser = await chromium.launch(chromiumOptions());
  page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
  return async () => {
    await browser.close();
    await server.close();
    rmSync(folder, { recursive: true });
  };
});

async function choose(name, bytes) {
  const path = join(folder, name);
  writeFileSync(path, bytes);
  await page.setInputFiles('input', path);
  return path;
}

const unpackChosenFile = () => page.evaluate('unpackChosenFile()');
const members = Buffer.concat([gzipSync(A_LOG), gzipSync(B_LOG)]);

it.each([
  ['members.gz', Buffer.concat([members, Buffer.alloc(700)])],
  ...['streamed.zip', 'deflate64.zip', 'bzip2.zip', 'nested.zip'].map((name) => [
    name,
    fixture(name),
  ]),
])('reads %s', async (name, bytes) => {
  await choose(name, bytes);
  expect(await unpackChosenFile()).toEqual({ text: A_LOG + B_LOG, notes: [] });
});

it('keeps the whole lines of a truncated gzip file', async () => {
  await choose('cut.gz', members.subarray(0, -40));
  const { text, notes } = await unpackChosenFile();
  expect(notes).toEqual(['truncated']);
  expect(text.length).toBeGreaterThan(A_LOG.length);
  expect((A_LOG + B_LOG).startsWith(text) && text.endsWith('\n')).toBe(true);
});

it.each([
  ['grown.log', (path) => appendFileSync(path, B_LOG)],
  ['deleted.log', (path) => rmSync(path)],
])('fails clearly on %s', async (name, change) => {
  const path = await choose(name, A_LOG);
  await unpackChosenFile();
  change(path);
  await expect(unpackChosenFile()).rejects.toThrow(`${name} changed`);
});
