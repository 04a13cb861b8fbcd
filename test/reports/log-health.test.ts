import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { HOUR, logOf, tableOf, times } from './support.ts';

const steady = (hours, extra = {}) =>
  hours.flatMap((hour) => times(15, (i) => ({ at: hour * HOUR + i * 200, ...extra })));

async function remarks(logs, columns = 'severity check source count', options = {}) {
  const rows = await tableOf(logs, 'log-health', `message check ${columns}`, options);
  const isRoutine = ([message, check]) =>
    check === 'Format' || /no (referers|response times)/.test(message);
  return rows.filter((row) => !isRoutine(row)).map((row) => row.slice(2));
}

test('a sound log has its format, and no warning', async () => {
  const log = logOf(steady([0, 1], { referer: 'https://example.com/', ms: 4 }));
  expect(await tableOf(log, 'log-health', 'severity check source count message')).toEqual([
    [
      'info',
      'Format',
      'access.log',
      30,
      expect.stringMatching(/^Read as .*: 30 lines, of which 0 skipped and 0 rejected\.$/),
    ],
  ]);
});

test('rejected lines come with their file and line, and warn from 1%', async () => {
  const withJunk = (count) => `${logOf(times(count, (at) => ({ at })))}<junk>\n<junk>\n`;
  const columns = 'severity check source line count example';
  expect(await remarks(withJunk(50), columns)).toEqual([
    ['warning', 'Rejected lines', 'access.log', 51, 2, '<junk>'],
  ]);
  expect(await remarks(withJunk(300), 'severity')).toEqual([['info']]);
});

test('a gap warns in a busy log, and not in a quiet one', async () => {
  expect(await remarks(logOf(steady([0, 1, 5, 6])), 'severity count message')).toEqual([
    ['warning', 3, expect.stringContaining('no requests for 3 hours from 2 Mar 2026, 12:00')],
  ]);
  expect(await remarks(logOf({ at: 0 }, { at: 4 * HOUR }), 'severity count')).toEqual([
    ['info', 3],
  ]);
});

test('a filter makes no gaps', async () => {
  const log = logOf(steady([0, 3], { status: 404 }), steady([1, 2]));
  expect(await remarks(log, 'severity check', { filter: 'status=404' })).toEqual([
    ['info', 'Left out'],
  ]);
});

test('overlapping files warn, and consecutive ones do not', async () => {
  const logs = {
    'a.log': logOf(steady([0, 1])),
    'b.log': logOf(steady([1, 2], { url: '/b' })),
    'c.log': logOf({ at: 2 * HOUR + 2700 }, steady([3])),
  };
  expect(await remarks(logs)).toEqual([['warning', 'Overlapping files', 'b.log', null]]);
});

test('a file that was cut short warns', async () => {
  const whole = gzipSync(logOf(times(3000, (at) => ({ at, url: `/${at * 7919}` }))));
  const rows = await remarks(
    { 'cut.log.gz': whole.subarray(0, whole.length - 2000) },
    'severity check source',
  );
  expect(rows).toContainEqual(['warning', 'Damaged file', 'cut.log.gz']);
});

test('missing agents warn, whether in all files or in some', async () => {
  const bare = logOf(steady([1], { agent: null }));
  expect(await remarks(bare, 'severity message')).toEqual([
    ['warning', expect.stringContaining('$http_user_agent')],
  ]);
  expect(await remarks({ 'full.log': logOf(steady([0])), 'bare.log': bare })).toEqual([
    ['warning', 'Missing field', 'bare.log', 15],
  ]);
});

test('agents that are all blank warn; some blank ones do not', async () => {
  const blank = steady([1], { agent: '-' });
  expect(await remarks(logOf(blank), 'severity message')).toEqual([
    ['warning', expect.stringContaining('Every user agent in this log is blank')],
  ]);
  expect(await remarks(logOf(steady([0]), blank))).toEqual([]);
});

test("a proxy's address in place of clients warns; a few health checks do not", async () => {
  const proxied = (count) => logOf(steady([0]), times(count, { ip: '10.0.0.7' }));
  expect(await remarks(proxied(45), 'severity count message')).toEqual([
    ['warning', 45, expect.stringContaining('75% of requests')],
  ]);
  expect(await remarks(proxied(2))).toEqual([]);
});

test('times with no zone warn until one is set', async () => {
  const csv =
    'time,ip,url,status,bytes,user_agent\n2026-03-02 10:00:00,203.0.113.1,/,200,5,curl/8\n';
  expect(await remarks({ 'a.csv': csv })).toEqual([['warning', 'Time zone', 'a.csv', 1]]);
  expect(await remarks({ 'a.csv': csv }, 'severity', { timeZone: 'Asia/Tokyo' })).toEqual([
    ['info'],
  ]);
});
