import { expect, test } from 'vitest';
import { lastDayBefore } from '../../src/ui/filter/days.ts';
import { cutInTheMiddle, formatBytes, formatShare, wallClock } from '../../src/ui/kit/format.ts';
import { formatValue } from '../../src/ui/kit/values.ts';
import { progressFigures } from '../../src/ui/task-figures.ts';

// The machine's locale decides the separators, so figures are written through it.
const local = (number, options) => number.toLocaleString(undefined, options);

test.each([
  [0, `${local(0)} B`],
  [999, `${local(999)} B`],
  [1500, `${local(1.5)} kB`],
  [999_999, `${local(1)} MB`],
  [15_800_000_000, `${local(15.8)} GB`],
])('%i bytes are %s', (bytes, text) => {
  expect(formatBytes(bytes)).toBe(text);
});

test('a share is never rounded to none or to all', () => {
  const percent = (share) => local(share, { style: 'percent', minimumFractionDigits: 1 });
  expect([0, 0.00001, 0.99999, 1].map(formatShare)).toEqual([
    percent(0),
    `<${percent(0.001)}`,
    `>${percent(0.999)}`,
    percent(1),
  ]);
});

test('what the log lacks is a dash, and log text is never taken for a label', () => {
  expect(formatValue('count', null, 'UTC')).toBe('–');
  expect(formatValue('category', 'ai-training', 'UTC')).toBe('AI training');
  expect(formatValue('category', 'constructor', 'UTC')).toBe('constructor');
});

test.each([
  ['2026-03-29T00:30:00Z', 'Europe/Berlin', '2026-03-29T01:30:00Z'],
  ['2026-03-29T01:30:00Z', 'Europe/Berlin', '2026-03-29T03:30:00Z'],
  ['2026-03-29T20:00:00Z', '+05:30', '2026-03-30T01:30:00Z'],
])('%s in %s shows as %s', (utc, zone, clock) => {
  expect(wallClock(utc, zone)).toBe(Date.parse(clock));
});

test('a period that ends at midnight does not include the next day', () => {
  expect(lastDayBefore('2026-03-01 00:00:00')).toBe('2026-02-28');
  expect(lastDayBefore('2026-03-01 01:00:00')).toBe('2026-03-01');
});

test('a long text keeps both of its ends', () => {
  expect(cutInTheMiddle('/products/tents/alpine-2', 12)).toBe('/produc…ne-2');
});

test('progress tells the rate and the time left', () => {
  expect(progressFigures({ bytesRead: 200e6, totalBytes: 900e6, lines: 7 }, 2)).toEqual([
    `${local(200)} MB of ${local(900)} MB`,
    `${local(7)} lines`,
    `${local(100)} MB/s`,
    '7 s left',
  ]);
});
