import { describe, expect, test } from 'vitest';
import { missingNeed } from '../../src/reports/needs.ts';
import { findReport } from '../../src/reports/registry.ts';
import { totalsSql } from '../../src/reports/totals.ts';
import {
  BING,
  CHROME,
  DAY,
  FAKE_GOOGLE,
  GOOGLEBOT_PHONE,
  HOUR,
  IPHONE,
  logOf,
  OLD_FIREFOX,
  OPENAI,
  REAL_GOOGLE,
  shareAnalysis,
  table,
  tableOf,
  times,
  VERDICTS,
  where,
  withAnalysis,
} from './support.ts';

const at = (clock) => expect.stringContaining(`2026-03-${clock}`);

describe('twelve requests', () => {
  const log = logOf(
    { ...REAL_GOOGLE, at: 0, url: '/a', bytes: 1000 },
    { ...REAL_GOOGLE, at: 10, url: '/a', status: 503, bytes: 100, agent: GOOGLEBOT_PHONE },
    { ...REAL_GOOGLE, at: 20, url: '/a?p=1', status: 301, bytes: 0, agent: GOOGLEBOT_PHONE },
    { ...FAKE_GOOGLE, at: 30, url: '/gone', status: 404, bytes: 200 },
    { ...BING, at: DAY, url: '/logo.png', status: 304, bytes: 0 },
    { ...OPENAI, at: 40, url: '/a', bytes: 2000, referer: '-' },
    { ...OPENAI, at: 5, url: '/secret', status: 403, bytes: 50 },
    { at: 50, url: '/gone', status: 404, bytes: 200, referer: 'https://b.example/' },
    { at: 51, url: '/gone', status: 404, bytes: 200, referer: 'https://b.example/' },
    { at: 52, url: '/gone', status: 404, bytes: 200, referer: 'https://a.example/' },
    { at: 60, url: '/empty', bytes: 511, ip: '203.0.113.2', agent: IPHONE },
    { at: 61, url: '/small', bytes: 512, ip: '203.0.113.3', agent: OLD_FIREFOX },
  );
  const shared = shareAnalysis(log, VERDICTS);

  test.each([
    [
      'bots',
      'bot requests urls ips bytes error_rate verified_share spoofed',
      [
        ['Googlebot', 4, 3, 2, 1300, 0.5, 0.75, 1],
        ['GPTBot', 2, 2, 1, 2050, 0.5, null, null],
        ['bingbot', 1, 1, 1, 0, 0, null, null],
      ],
    ],
    [
      'bot-categories',
      'category requests share bot_share',
      [
        ['search', 5, 5 / 12, 5 / 7],
        ['ai-training', 2, 2 / 12, 2 / 7],
      ],
    ],
    [
      'ai-bots',
      'bot operator purpose requests urls bytes',
      [['GPTBot', 'OpenAI', 'ai-training', 2, 2, 2050]],
    ],
    [
      'daily-crawls',
      'day bot requests',
      [
        [at('02'), 'Googlebot', 4],
        [at('02'), 'GPTBot', 2],
        [at('03'), 'bingbot', 1],
      ],
    ],
    [
      'mobile-desktop',
      'bot mobile desktop',
      [
        ['Googlebot', 2, 2],
        ['bingbot', 0, 1],
      ],
    ],
    [
      'verification',
      'ip bot requests verification hostname',
      [
        [REAL_GOOGLE.ip, 'Googlebot', 3, 'verified', 'crawl-66-249-66-1.googlebot.com'],
        [OPENAI.ip, 'GPTBot', 2, 'unconfirmed', null],
        [BING.ip, 'bingbot', 1, 'unconfirmed', null],
        [FAKE_GOOGLE.ip, 'Googlebot', 1, 'spoofed', null],
      ],
    ],
    [
      'top-urls',
      'url requests last_crawl last_status',
      [
        ['/a', 3, at('02T10:00:40'), 200],
        ['/a?p=1', 1, at('02T10:00:20'), 301],
        ['/gone', 1, at('02T10:00:30'), 404],
        ['/logo.png', 1, at('03T10:00:00'), 304],
        ['/secret', 1, at('02T10:00:05'), 403],
      ],
    ],
    ['parameter-urls', 'url requests', [['/a?p=1', 1]]],
    ['not-found', 'url requests bot_requests referer', [['/gone', 4, 1, 'https://b.example/']]],
    [
      'server-errors',
      'url status requests bot_requests first_seen',
      [['/a', 503, 1, 1, at('02T10:00:10')]],
    ],
    ['redirects', 'url status requests bot_requests', [['/a?p=1', 301, 1, 1]]],
    ['client-errors', 'url status requests bot_requests', [['/secret', 403, 1, 1]]],
    ['soft-404', 'url requests bot_requests size', [['/empty', 1, 0, 511]]],
    [
      'bandwidth-categories',
      'category bytes requests',
      [
        ['ai-training', 2050, 2],
        ['people', 1623, 5],
        ['search', 1300, 5],
      ],
    ],
    [
      'bandwidth-bots',
      'bot bytes requests',
      [
        ['GPTBot', 2050, 2],
        ['Googlebot', 1300, 4],
        ['bingbot', 0, 1],
      ],
    ],
    [
      'crawl-budget',
      'resource requests bytes request_share byte_share',
      [
        ['html', 6, 3350, 6 / 7, 1],
        ['image', 1, 0, 1 / 7, 0],
      ],
    ],
    [
      'browsers',
      'browser browser_version requests share',
      [
        ['Chrome', '130', 3, 0.6],
        ['Firefox', '52', 1, 0.2],
        [expect.stringContaining('Safari'), '18', 1, 0.2],
      ],
    ],
    [
      'systems',
      'os os_version requests',
      [
        ['Windows', '10', 3],
        ['Windows', 'XP', 1],
        ['iOS', '18', 1],
      ],
    ],
    [
      'devices',
      'device device_model requests',
      [
        ['desktop', null, 4],
        ['mobile', 'iPhone', 1],
      ],
    ],
  ])('%s', async (id, columns, rows) => {
    expect(await shared.table(id, columns)).toEqual(rows);
  });

  test('bandwidth by URL and by address', async () => {
    const urls = await shared.table('bandwidth-urls', 'url bytes requests');
    expect(urls.slice(0, 2)).toEqual([
      ['/a', 3100, 3],
      ['/gone', 800, 4],
    ]);
    const ips = await shared.table('bandwidth-ips', 'ip bytes requests');
    expect(ips.slice(0, 2)).toEqual([
      [OPENAI.ip, 2050, 2],
      [REAL_GOOGLE.ip, 1100, 3],
    ]);
  });

  test('the totals, with and without requests', async () => {
    const totals = async (filter) =>
      (await shared.analysis.reader.selectRows(totalsSql, where(filter)))[0];
    expect(await totals('')).toEqual({
      requests: 12,
      bot_requests: 7,
      errors: 6,
      server_errors: 1,
      bytes: 4973,
      first_hour: at('02T10:00'),
      last_hour: at('03T10:00'),
    });
    expect(await totals('status=418')).toMatchObject({
      requests: 0,
      bot_requests: 0,
      bytes: 0,
      first_hour: null,
    });
  });

  test.each([
    ['slow-urls', 'durations', '$request_time'],
    ['uncrawled', 'sitemap', 'Attach sitemap.xml'],
    ['robots-violations', 'robots', 'Attach the file'],
  ])('%s says what it lacks', (id, need, hint) => {
    const message = expect.stringContaining(hint);
    expect(missingNeed(findReport(id), shared.analysis.info)).toEqual({ need, message });
  });
});

test('ip-rates counts calendar seconds and minutes, in any order of lines', async () => {
  const seconds = [59, 61, 0, 59, 60, 99, 59, 60];
  const log = logOf(
    seconds.map((second, i) => ({ at: second, agent: i < 3 ? IPHONE : CHROME })),
    { ...BING, at: 59 },
  );
  const columns = 'ip requests peak_rps peak_rpm sustained_rps user_agent';
  expect(await tableOf(log, 'ip-rates', columns)).toEqual([
    ['203.0.113.1', 8, 3, 4, 0.08, CHROME],
    [BING.ip, 1, 1, 1, 1, BING.agent],
  ]);
});

test('an address verified on any day is not listed as spoofed', async () => {
  const rangeLists = [
    { sourceId: 'gptbot', prefixes: ['20.171.207.0/24'], date: '2026-03-02' },
    { sourceId: 'gptbot', prefixes: ['20.171.208.0/24'], date: '2026-05-01' },
  ];
  const log = logOf(OPENAI, times(2, { ...OPENAI, at: 60 * DAY }));
  const rows = await tableOf(log, 'verification', 'requests verification', { rangeLists });
  expect(rows).toEqual([[3, 'verified']]);
});

describe('referers', () => {
  const KINDS = {
    'https://www.google.co.uk/': ['google.co.uk', 'search'],
    'android-app://com.google.android.googlequicksearchbox/': [
      'com.google.android.googlequicksearchbox',
      'search',
    ],
    'https://mail.google.com/': ['mail.google.com', 'other'],
    'https://gemini.google.com/app': ['gemini.google.com', 'AI'],
    'https://ChatGPT.com:443/c/1': ['chatgpt.com', 'AI'],
    'https://l.facebook.com/l.php': ['l.facebook.com', 'social'],
    'https://netflix.com/': ['netflix.com', 'other'],
    'https://google.com.evil.example/': ['google.com.evil.example', 'other'],
    'https://notexample.com/?from=example.com': ['notexample.com', 'other'],
    'https://www.example.com/a': ['example.com', 'internal'],
    'https://blog.example.com/': ['blog.example.com', 'internal'],
  };

  test.each([
    ["the log's hosts", { host: 'www.example.com' }, {}],
    ['the sitemap', {}, { sitemap: [{ loc: 'https://example.com/' }] }],
    ['who refers its assets', {}, {}],
  ])('knows the site by %s', async (by, extra, options) => {
    const asset = { url: '/app.css', referer: 'https://www.example.com/a' };
    const log = logOf(
      Object.keys(KINDS).map((referer) => ({ ...extra, referer })),
      by.includes('assets') ? asset : extra,
    );
    const rows = await tableOf(log, 'referers', 'referer domain kind', options);
    expect(Object.fromEntries(rows.map(([referer, ...rest]) => [referer, rest]))).toEqual(KINDS);
  });
});

test('hosts tell URLs apart', async () => {
  const log = logOf(times(2, { ...BING, host: 'a.example' }), { ...BING, host: 'b.example' });
  expect(await tableOf(log, 'top-urls', 'host url requests')).toEqual([
    ['a.example', '/', 2],
    ['b.example', '/', 1],
  ]);
});

test('requests with no logged agent are neither bots nor people', async () => {
  const logs = {
    'full.log': logOf(BING, { url: '/x', status: 404 }),
    'bare.log': logOf(times(3, { agent: null, at: HOUR, url: '/y', status: 404 })),
  };
  await withAnalysis(logs, {}, async (analysis) => {
    expect(await table(analysis, 'hourly', 'requests bot_requests')).toEqual([
      [2, 1],
      [3, null],
    ]);
    expect(await table(analysis, 'not-found', 'url bot_requests')).toEqual([
      ['/y', null],
      ['/x', 0],
    ]);
    expect(await table(analysis, 'bandwidth-categories', 'category requests')).toEqual([
      [null, 3],
      ['people', 1],
      ['search', 1],
    ]);
  });
});

test('an analysis of bots only claims nothing about people', async () => {
  await withAnalysis(
    logOf(OPENAI, { referer: 'https://chatgpt.com/' }),
    { botsOnly: true },
    async (analysis) => {
      expect(await table(analysis, 'bot-categories', 'requests share')).toEqual([[1, null]]);
      expect(await table(analysis, 'ai-operators', 'training visits')).toEqual([[1, null]]);
      expect(missingNeed(findReport('browsers'), analysis.info).need).toBe('people');
    },
  );
});
