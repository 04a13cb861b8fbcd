import { describe, expect, test } from 'vitest';
import { chartRows } from '../../src/reports/explore/chart-data.ts';
import { hourly } from '../../src/reports/overview/hourly.ts';
import {
  BING,
  DAY,
  HOUR,
  logOf,
  START,
  shareAnalysis,
  table,
  tableOf,
  times,
  withAnalysis,
} from './support.ts';

const secondsTo = (time) => (Date.parse(time) - START) / 1000;
const clock = (rows) => rows.map(([hour, ...rest]) => [hour.slice(11, 16), ...rest]);

/** So many requests in each hour, a second apart. */
function hoursOf(counts, from = 0) {
  return counts.flatMap((count, hour) => times(count, (i) => ({ at: from + hour * HOUR + i })));
}

describe('hourly', () => {
  const shared = shareAnalysis(
    logOf(
      { at: 0, bytes: 5 },
      { ...BING, at: 1800, status: 404, bytes: 7 },
      { at: 3 * HOUR, bytes: 9 },
    ),
  );

  test('has a row of zeros for an empty hour', async () => {
    expect(clock(await shared.table('hourly', 'hour requests bot_requests errors bytes'))).toEqual([
      ['10:00', 2, 1, 1, 12],
      ['11:00', 0, 0, 0, 0],
      ['12:00', 0, 0, 0, 0],
      ['13:00', 1, 0, 0, 9],
    ]);
  });

  test("keeps to the filter's dates", async () => {
    const filter = 'from=2026-03-02T10:20&before=2026-03-02T12:00';
    expect(clock(await shared.table('hourly', 'hour requests', filter))).toEqual([
      ['10:00', 1],
      ['11:00', 0],
    ]);
  });

  test('follows a half-hour zone', async () => {
    await shared.analysis.change({ timeZone: 'Asia/Kolkata' });
    expect(clock(await shared.table('hourly', 'hour requests'))).toEqual([
      ['15:00', 1],
      ['16:00', 1],
      ['17:00', 0],
      ['18:00', 1],
    ]);
    await shared.analysis.change({ timeZone: null });
  });
});

describe('a change of the clock', () => {
  test.each([
    [
      '2026-03-28T20:00Z',
      [
        ['01:00', 30],
        ['03:00', 30],
        ['04:00', 30],
      ],
    ],
    [
      '2026-10-24T19:00Z',
      [
        ['01:00', 30],
        ['02:00', 60],
        ['03:00', 30],
      ],
    ],
  ])('after %s is no anomaly and no gap', async (start, aroundIt) => {
    const log = logOf(hoursOf(Array(14).fill(30), secondsTo(start)));
    await withAnalysis(log, { timeZone: 'Europe/Berlin' }, async (analysis) => {
      expect(clock(await table(analysis, 'hourly', 'hour requests')).slice(4, 7)).toEqual(aroundIt);
      expect(await analysis.report('anomalies')).toEqual([]);
      expect(await table(analysis, 'log-health', 'check')).not.toContainEqual(['Missing hours']);
    });
  });
});

describe('anomalies', () => {
  test('compare with all hours, leaving out the first and the last', async () => {
    // Nine hours of 10 and one of 40: the mean is 13 and the deviation 9.
    const log = logOf(hoursOf([90, 10, 10, 10, 40, 10, 10, 10, 10, 10, 10, 1]));
    const rows = await tableOf(log, 'anomalies', 'hour measure direction value expected z');
    expect(clock(rows)).toEqual([['14:00', 'all requests', 'spike', 40, 13, 3]]);
  });

  test('must be beyond two deviations, not at them', async () => {
    expect(await tableOf(logOf(hoursOf([1, 3, 3, 8, 3, 3, 1])), 'anomalies', 'z')).toEqual([]);
  });

  test('compare with the same hour of the day, given a week', async () => {
    const dailyPeak = times(8 * 24, (hour) => (hour % 24 === 5 ? 20 : 2));
    dailyPeak[3 * 24 + 5] = 2;
    const rows = await tableOf(
      logOf(hoursOf(dailyPeak)),
      'anomalies',
      'hour direction value expected z',
    );
    expect(rows).toEqual([
      [expect.stringContaining('03-05T15:00'), 'drop', 2, 17.75, expect.closeTo(-Math.sqrt(7))],
    ]);
  });

  test('are found in bot and 5xx requests too', async () => {
    const requests = hoursOf(Array(12).fill(14)).map((request) =>
      Math.floor(request.at / HOUR) === 6 ? { ...request, ...BING, status: 502 } : request,
    );
    expect(await tableOf(logOf(requests), 'anomalies', 'measure value z')).toEqual([
      ['5xx requests', 14, 3],
      ['bot requests', 14, 3],
    ]);
  });

  test('do not include one 5xx', async () => {
    const log = logOf(hoursOf(Array(12).fill(14)), { at: 6 * HOUR + 1, status: 500 });
    expect(await tableOf(log, 'anomalies', 'measure')).toEqual([]);
  });
});

test("days are the analysis's", async () => {
  const log = logOf({ ...BING, at: 4 * HOUR }, { ...BING, at: 5 * HOUR }, { ...BING, at: DAY });
  const rows = await tableOf(log, 'daily-crawls', 'day requests', { timeZone: 'Asia/Tokyo' });
  expect(rows.map(([day, requests]) => [day.slice(0, 10), requests])).toEqual([
    ['2026-03-02', 1],
    ['2026-03-03', 2],
  ]);
});

test('a log of three minutes is charted by the minute, on its own clock', async () => {
  const log = logOf({ at: 5 }, { at: 59, status: 404 }, { at: 125, ...BING });
  const rows = await withAnalysis(log, { timeZone: '+05:30' }, async ({ reader }) =>
    chartRows(hourly.chart, hourly.columns, await reader.chartTable(hourly, [])),
  );
  expect(rows.map(Object.values)).toEqual([
    ['2026-03-02T15:30:00.000Z', 2, 0, 1, 'minute'],
    ['2026-03-02T15:32:00.000Z', 1, 1, 0, 'minute'],
  ]);
});
