import { expect, test } from 'vitest';
import { PLAIN_FIELDS } from '../../../src/fields/registry.ts';
import { ParcelWriter } from '../../../src/ingest/batches/parcel-writer.ts';
import { RunningTotals } from '../../../src/ingest/batches/running-totals.ts';
import { barsOf } from '../../../src/ui/start/early-bars.ts';
import { FIREFOX, GOOGLEBOT, GPTBOT } from '../../support/log-lines.ts';

const NOON = Date.UTC(2026, 2, 10, 12) / 1000;
const HOUR = 3600;
const BLANK = {
  ...Object.fromEntries(PLAIN_FIELDS.map(({ name }) => [name, null])),
  offsetMinutes: 0,
  assumedOffset: null,
  addressChain: null,
  host: null,
  method: null,
  url: null,
  durationMs: null,
};

async function figuresOf(requests, rules = []) {
  const totals = await RunningTotals.create({ rules, uaParser: null });
  const writer = await ParcelWriter.create(2, null, async ({ rows }) => {
    totals.add(rows);
    return rows.numbers.second.buffer;
  });
  for (const [second, userAgent, status, bytes] of requests) {
    writer.add({ ...BLANK, time: 1000 * second, userAgent, status, bytes }, 0);
    if (!writer.hasRoom) await writer.finish();
  }
  await writer.finish();
  return totals.figures();
}

test('totals, hours and bots add up across parcels, whatever the order of the rows', async () => {
  const figures = await figuresOf([
    [NOON + HOUR, GPTBOT, 200, 10],
    [NOON, GOOGLEBOT, 404, 20],
    [NOON + HOUR - 1, FIREFOX, 503, null],
    [NOON + 5, GOOGLEBOT, 304, 0],
    [NOON + HOUR, null, null, 5],
  ]);
  expect(figures).toEqual({
    bytes: 35,
    errors: 2,
    hours: [
      { start: NOON, requests: 3, botRequests: 2 },
      { start: NOON + HOUR, requests: 2, botRequests: 1 },
    ],
    bots: [
      { name: 'Googlebot', category: 'search', requests: 2 },
      { name: 'GPTBot', category: 'ai-training', requests: 1 },
    ],
  });
});

test('the user’s own rules name bots', async () => {
  const rule = { pattern: 'Firefox', verdict: { name: 'Our monitor', category: 'other' } };
  const { bots } = await figuresOf([[NOON, FIREFOX, 200, 1]], [rule]);
  expect(bots).toEqual([{ name: 'Our monitor', category: 'other', requests: 1 }]);
});

test('bars cover quiet hours, and leave out a stray date', () => {
  const hour = (start, requests) => ({ start, requests, botRequests: 0 });
  const bars = barsOf([hour(0, 1), hour(NOON, 5000), hour(NOON + 2 * HOUR, 3000)]);
  expect(bars).toEqual([hour(NOON, 5000), hour(NOON + HOUR, 0), hour(NOON + 2 * HOUR, 3000)]);
});

test('a long log has fewer than a hundred bars, which hold every request', () => {
  const hours = Array.from({ length: 720 }, (_, index) => ({
    start: NOON + index * HOUR,
    requests: 2,
    botRequests: 1,
  }));
  const bars = barsOf(hours);
  expect(bars.map(({ requests }) => requests)).toEqual(Array(90).fill(16));
});
