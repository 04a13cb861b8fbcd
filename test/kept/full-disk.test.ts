import { expect, test } from 'vitest';
import { MemoryFile } from '../../src/store/engine/database-file.ts';
import { analysisOf } from '../support/analysis.ts';
import { line } from '../support/log-lines.ts';

const BLOCK_BYTES = 256 * 1024;
/** What Chromium's private windows return for a write, in place of an exception. */
const NO_SPACE = 2 ** 32 - 8;
const URLS = 'SELECT count(DISTINCT url) AS n FROM requests';

const logOf = (length) => Array.from({ length }, (_, n) => line({ url: `/p${n}` })).join('\n');

/** Both of an analysis's files share the free bytes. */
function diskWith(free) {
  const disk = { free, stored: null, openKeptFiles: null };
  class FileOnDisk extends MemoryFile {
    write(bytes, options) {
      const growth = Math.max(0, options.at + bytes.length - this.getSize());
      if (growth > disk.free) return NO_SPACE;
      disk.free -= growth;
      return super.write(bytes, options);
    }
  }
  disk.stored = new FileOnDisk();
  disk.openKeptFiles = async () => ({ stored: disk.stored, scratch: new FileOnDisk() });
  return disk;
}

test.each([
  ['its checkpoint', 1000],
  ['a row group', 260_000],
])(
  'a disk that fills in %s undoes the change, gets its space back, and stops no opening',
  async (_stage, lines) => {
    const disk = diskWith(Number.POSITIVE_INFINITY);
    const analysis = await analysisOf(`${line()}\n`, disk);
    const size = disk.stored.getSize();
    const more = { 'more.log': logOf(lines) };

    for (const blocks of [0, 1]) {
      disk.free = blocks * BLOCK_BYTES;
      await expect(analysis.add(more)).rejects.toThrow("browser's storage is full");
      await analysis.store.changes.abandonImport();
      expect(disk.stored.getSize()).toBe(size);
    }

    disk.free = 0;
    await analysis.store.open('test');
    await analysis.change({});
    expect(await analysis.sql(URLS)).toEqual([{ n: 1 }]);

    disk.free = Number.POSITIVE_INFINITY;
    await analysis.add(more);
    await analysis.store.open('test');
    await analysis.change({});
    expect(await analysis.sql(URLS)).toEqual([{ n: lines + 1 }]);
    await analysis.close();
  },
  240_000,
);

test('a new analysis on a disk with no room at all says so', async () => {
  await expect(analysisOf(line(), diskWith(0))).rejects.toThrow("browser's storage is full");
}, 60_000);
