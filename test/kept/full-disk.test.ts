import { expect, test } from 'vitest';
import { MemoryFile } from '../../src/store/engine/database-file.ts';
import { ScratchFile } from '../../src/store/saved/disk-space.ts';
import { line } from '../store/lines.ts';
import { analysisOf } from '../support/analysis.ts';

const MORE = Array.from({ length: 130_000 }, (_, n) => line({ url: `/p${n}` })).join('\n');
/** What Chromium's private windows return for a write, in place of an exception. */
const NO_SPACE = 2 ** 32 - 8;

test('a full disk undoes the change, gives its space back, and stops no opening', async () => {
  const disk = { free: Number.POSITIVE_INFINITY };
  class FileOnDisk extends MemoryFile {
    write(bytes, options) {
      const growth = Math.max(0, options.at + bytes.length - this.getSize());
      if (growth > disk.free) return NO_SPACE;
      disk.free -= growth;
      return super.write(bytes, options);
    }
  }
  const files = { stored: new FileOnDisk(), scratch: new ScratchFile(new FileOnDisk()) };
  const analysis = await analysisOf(`${line()}\n`, { openKeptFiles: async () => files });
  const reopen = () => analysis.store.open('test').then(() => analysis.change({}));
  const count = 'SELECT count(*) AS n FROM requests';
  const size = files.stored.getSize();

  disk.free = 2 * 256 * 1024;
  await expect(analysis.add({ 'more.log': MORE })).rejects.toThrow('storage is full');
  await analysis.store.changes.abandonImport();
  expect(files.stored.getSize()).toBe(size);

  disk.free = 0;
  await reopen();
  expect(await analysis.sql(count)).toEqual([{ n: 1 }]);

  disk.free = Number.POSITIVE_INFINITY;
  await analysis.add({ 'more.log': MORE });
  await reopen();
  expect(await analysis.sql('SELECT count(DISTINCT url) AS n FROM requests')).toEqual([
    { n: 130_001 },
  ]);
  await analysis.close();
}, 240_000);
