import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyze, file, numbers, pages } from './harness.ts';
import { layoutOf } from './scanner-support.ts';

const TIME = '2026-03-09T07:30:15Z';
const FIRST = [
  'time,url,status,agent',
  ...numbers(0, 30).map((n) => `${TIME},/page/${n},200,"a, ""b"""`),
];
const SECOND = ['url,agent,time,status', ...numbers(30, 60).map((n) => `/page/${n},c,${TIME},404`)];
const tuning = { rangeSize: 300, chunkSize: 70 };

test.each([
  ['is split, and each range read by the header before it', [...FIRST, ...SECOND], 'c'],
  [
    'is read on by one parser once a cell holds a line break',
    [...FIRST, ...SECOND.map((row) => row.replace(',c,', ',"c\r\nd",'))],
    'c d',
  ],
])('a large CSV %s', async (_name, lines, lastAgent) => {
  const csv = file('a.csv', `${lines.join('\n')}\n`);
  const layout = layoutOf(lines);
  expect(layout.splittable).toBe(true);

  const analysis = await analyze([csv], { tuning });
  expect(pages(analysis)).toEqual(numbers(0, 60));
  expect(new Set(analysis.rows.map(({ status, userAgent }) => `${status} ${userAgent}`))).toEqual(
    new Set(['200 a, "b"', `404 ${lastAgent}`]),
  );
  expect(analysis.sources[0]).toMatchObject({ lines: 62, skipped: 2, rejected: 0 });

  await analysis.add([csv], { tuning });
  expect(analysis.sources[1].notes).toMatchObject([{ kind: 'duplicate' }]);
});

test('a large table whose columns are inferred is split too', async () => {
  const rows = numbers(0, 60).map((n) => `${TIME},192.0.2.${n},/page/${n},200`);
  const lines = ['when,who,what,how', ...rows];
  expect(layoutOf(lines)).toMatchObject({ formatId: 'inferred', splittable: true });

  const analysis = await analyze([file('a.csv', `${lines.join('\n')}\n`)], { tuning });
  expect(pages(analysis)).toEqual(numbers(0, 60));
  expect(analysis.sources[0]).toMatchObject({ lines: 61, skipped: 1, rejected: 0 });
});

test('any mix of headers and broken cells gives the same rows, split or whole', async () => {
  const kinds = fc.array(fc.constantFrom('row', 'row', 'row', 'row', 'header', 'break'), {
    minLength: 20,
    maxLength: 60,
  });
  const check = async (lines, rangeSize, workerCount) => {
    let isSwapped = false;
    const expected = [];
    const text = lines.map((kind, n) => {
      if (kind === 'header') {
        isSwapped = !isSwapped;
        return isSwapped ? 'time,url,status,referer,agent' : 'time,url,status,agent,referer';
      }
      expected.push(`/page/${n} ${kind === 'break' ? 'an agent' : 'curl/8.5.0'}`);
      const cells = [kind === 'break' ? '"an\r\nagent"' : 'curl/8.5.0', 'https://example.com/'];
      return [TIME, `/page/${n}`, 200, ...(isSwapped ? cells.reverse() : cells)].join(',');
    });
    const opening = ['time,url,status,agent,referer', `${TIME},/first,200,curl/8.5.0,-`];
    const csv = file('a.csv', `${[...opening, ...text].join('\n')}\n`);
    const split = await analyze([csv], { tuning: { rangeSize, chunkSize: 70 }, workerCount });
    const rows = split.rows.map(({ url, userAgent }) => `${url} ${userAgent}`);
    expect(rows.sort()).toEqual([...expected, '/first curl/8.5.0'].sort());
    expect(split.sources).toEqual((await analyze([csv])).sources);
  };
  const sizes = fc.integer({ min: 40, max: 900 });
  const property = fc.asyncProperty(kinds, sizes, fc.integer({ min: 1, max: 4 }), check);
  await fc.assert(property, { seed: 14, numRuns: 25 });
});
