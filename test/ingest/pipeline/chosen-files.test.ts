import { describe, expect, test } from 'vitest';
import { namedByPath, withPathNoted } from '../../../src/app/import/file-paths.ts';
import { noticesOf, withoutRepeats } from '../../../src/core/import/added-sources.ts';
import { analyze, file, lines, numbers } from './harness.ts';

describe('names', () => {
  const at = (path) => withPathNoted(file(path.split('/').at(-1)), path);
  const namesOf = (...files) => namedByPath(files).map(({ name }) => name);

  test('are paths below the chosen folder', async () => {
    const first = withPathNoted(file('access.log', lines(0, 2)), 'logs/web1/access.log');
    const second = file('access.log', lines(2, 5));
    Object.defineProperty(second, 'webkitRelativePath', { value: 'logs/web2/access.log' });
    const { sources } = await analyze(namedByPath([first, second]));
    expect(sources.map(({ name, requests }) => [name, requests])).toEqual([
      ['web1/access.log', 2],
      ['web2/access.log', 3],
    ]);
  });

  test('start with the folder when several things are dropped', () => {
    expect(namesOf(at('web1/a.log'), at('web2/a.log'))).toEqual(['web1/a.log', 'web2/a.log']);
    expect(namesOf(at('web1/a.log'), file('a.log'))).toEqual(['web1/a.log', 'a.log']);
  });

  test("are plain for a lone file, and for a folder's own files", () => {
    expect(namesOf(file('a.log'))).toEqual(['a.log']);
    expect(namesOf(at('logs/a.log'), at('logs/b.log'))).toEqual(['a.log', 'b.log']);
  });
});

test('files that are added again give one notice, and are not listed twice', async () => {
  const hourly = (count) => numbers(0, count).map((n) => file(`${n}.log`, lines(n, n + 1)));
  const analysis = await analyze([...hourly(12), file('empty.log')]);
  const earlier = analysis.sources;
  const { sources } = await analysis.add([...hourly(13), file('empty.log')]);
  expect(noticesOf(sources)).toEqual([
    '12 files had been read already, so they were not counted again.',
    'empty.log is empty.',
  ]);
  expect(withoutRepeats(sources, earlier).map(({ name }) => name)).toEqual(['12.log']);
});

test('a file of NULs is not passed off as empty', async () => {
  const { sources } = await analyze([file('a.log', lines(0, 1)), file('b.log', '\0'.repeat(99))]);
  expect(sources[1].notes).toMatchObject([{ kind: 'unreadable' }]);
});

test.each([
  ['one endless line', 'x'.repeat(1_100_000), /limit for a line is 1 MB/],
  ['one endless object', `{"a":"${'x'.repeat(1_100_000)}"}`, /limit for a line is 1 MB/],
  ['deep objects', `${'{"a":'.repeat(99)}1${'}'.repeat(99)}\n`.repeat(3), /more than 64 levels/],
  ['indented deep objects', `${'{\n"a":'.repeat(99)}1${'\n}'.repeat(99)}\n`, /more than 64 levels/],
  ['deep arrays', `${'['.repeat(5000)}${']'.repeat(5000)}\n`, /more than 64 levels/],
  ['endless depth', '{"a":'.repeat(100_000), /more than 64 levels/],
])('a file of %s is told the limit', async (_, text, limit) => {
  await expect(analyze([file('a.log', text)])).rejects.toThrow(limit);
});
