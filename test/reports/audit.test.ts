import { describe, expect, test } from 'vitest';
import {
  ACME_BOT,
  BING,
  CHATGPT_USER,
  DAY,
  FAKE_GOOGLE,
  logOf,
  OAI_SEARCH,
  OPENAI,
  REAL_GOOGLE,
  shareAnalysis,
  tableOf,
  times,
  VERDICTS,
} from './support.ts';

describe('a site with a sitemap and robots.txt', () => {
  const log = logOf(
    { ...REAL_GOOGLE, url: '/' },
    { ...REAL_GOOGLE, url: '/blog/caf%c3%a9', at: DAY },
    { ...BING, url: '/blog/caf%C3%A9', at: 2 * DAY, status: 304 },
    { ...REAL_GOOGLE, url: '/blog/2026/unlisted' },
    { ...REAL_GOOGLE, url: '/blog/old', status: 404 },
    { ...FAKE_GOOGLE, url: '/blog/faked' },
    { ...FAKE_GOOGLE, url: '/private/a' },
    times(2, { ...OPENAI, url: '/private/a' }),
    { ...OPENAI, agent: CHATGPT_USER, url: '/private/b' },
    { url: '/blog/faked', at: 5 * DAY + 1 },
  );
  const shared = shareAnalysis(log, {
    ...VERDICTS,
    robots: '# Rules\nUser-agent: *\nDisallow: /private/\n',
    sitemap: [
      { loc: 'https://example.com/', lastmod: '2026-03-04' },
      { loc: 'https://example.com/blog/café', lastmod: '2026-03-01' },
      { loc: 'https://example.com/blog/faked' },
      { loc: 'https://example.com/shop/hat' },
    ],
  });

  test.each([
    [
      'uncrawled',
      'url other_requests',
      '',
      [
        ['/blog/faked', 2],
        ['/shop/hat', 0],
      ],
    ],
    ['uncrawled', 'url', 'path-prefix=/shop/', [['/shop/hat']]],
    ['uncrawled', 'url', 'bot=bingbot', [['/'], ['/blog/faked'], ['/shop/hat']]],
    ['orphans', 'url requests', '', [['/blog/2026/unlisted', 1]]],
    [
      'freshness',
      'url days_since_crawl requests last_status crawled_since_lastmod',
      '',
      [
        ['/', 5, 1, 200, false],
        [expect.stringContaining('/blog/caf'), 3, 2, 304, true],
        ['/blog/faked', null, 0, null, null],
        ['/shop/hat', null, 0, null, null],
      ],
    ],
    [
      'robots-violations',
      'bot url requests rule line promises_to_obey spoofed',
      '',
      [
        ['GPTBot', '/private/a', 2, expect.stringContaining('/private/'), 3, true, 0],
        ['ChatGPT-User', '/private/b', 1, expect.stringContaining('/private/'), 3, false, 0],
        ['Googlebot', '/private/a', 1, expect.stringContaining('/private/'), 3, true, 1],
      ],
    ],
    [
      'sections',
      'section requests search_requests ai_requests sitemap_urls sitemap_crawled',
      '',
      [
        ['/blog/', 5, 4, 0, 2, 1],
        ['/private/', 4, 0, 3, 0, 0],
        ['/', 1, 1, 0, 1, 1],
        ['/shop/', 0, 0, 0, 1, 0],
      ],
    ],
    [
      'sections',
      'section requests share error_rate',
      'path-prefix=/blog/',
      [
        ['/blog/', 4, 0.8, 0.25],
        ['/blog/2026/', 1, 0.2, 0],
      ],
    ],
  ])('%s: %s [%s]', async (id, columns, filter, rows) => {
    expect(await shared.table(id, columns, filter)).toEqual(rows);
  });
});

test("a crawl of another host's URL is no crawl of the sitemap's", async () => {
  const log = logOf(
    { ...BING, host: 'staging.example.com', url: '/a' },
    { ...BING, host: 'example.com', url: '/b' },
  );
  const sitemap = [{ loc: 'https://example.com/a' }, { loc: 'https://example.com/b' }];
  expect(await tableOf(log, 'uncrawled', 'url other_requests', { sitemap })).toEqual([['/a', 0]]);
});

test('parameters count a request once, however often it repeats one', async () => {
  const urls = [
    '/a?sort=1&sort=2',
    '/b?sort=1&page=2',
    '/b?sort=1&page=2',
    '/c?resort',
    '/c?',
    '/d',
  ];
  const log = logOf(
    urls.map((url) => ({ ...BING, url })),
    { url: '/a?sort=9' },
  );
  expect(await tableOf(log, 'parameters', 'parameter requests share distinct_values urls')).toEqual(
    [
      ['sort', 3, 3 / 6, 2, 2],
      ['page', 2, 2 / 6, 1, 1],
      ['resort', 1, 1 / 6, 1, 1],
    ],
  );
});

test('error patterns keep what many failing paths share', async () => {
  const failing = (count, url) => times(count, (i) => ({ url: url(i), status: 404 }));
  const log = logOf(
    failing(30, (i) => `//photo-${i}.jpg`),
    failing(20, (i) => `/products/${'abcdefghijklmnopqrst'[i]}/undefined`),
    failing(12, (i) => `/blog/2020/post-${i}/`),
    failing(9, (i) => `/article-${i}/amp`),
    failing(5, (i) => `/favicon.ico?v=${i % 2}`),
    failing(2, (i) => `/products/x/size-${i}`),
    { url: '//photo-1.jpg', status: 500 },
    { url: '//fine.jpg' },
  );
  expect(await tableOf(log, 'error-patterns', 'pattern status requests urls')).toEqual([
    ['//*.jpg', 404, 30, 30],
    ['/products/*/undefined', 404, 20, 20],
    ['/blog/*/*/', 404, 12, 12],
    ['/*/amp', 404, 9, 9],
    ['/favicon.ico', 404, 5, 2],
    ['/products/*/*', 404, 2, 2],
    ['//photo-1.jpg', 500, 1, 1],
  ]);
});

test('status flips ignore 304s, people, posts and bots that left', async () => {
  const answers = (url, ...statuses) =>
    statuses.map((status, at) => ({ ...BING, url, status, at }));
  const log = logOf(
    answers('/flips', 200, 304, 200, 503),
    answers('/steady', 200, 304, 206, 499),
    { ...BING, url: '/steady', method: 'POST', status: 405 },
    { url: '/steady', status: 500 },
  );
  expect(
    await tableOf(log, 'status-flips', 'url requests statuses unusual_share last_status'),
  ).toEqual([['/flips', 4, '200 × 3, 503 × 1', 0.25, 503]]);
});

test('slow URLs have a median, a 95th percentile and their 499s', async () => {
  const log = logOf(
    times(21, (i) => ({ ...BING, url: '/slow', ms: 100 * (i + 1), status: i === 20 ? 499 : 200 })),
    { ...BING, url: '/quick', ms: 5 },
    { url: '/quick', ms: 9000 },
  );
  expect(await tableOf(log, 'slow-urls', 'url median_ms p95_ms requests gave_up')).toEqual([
    ['/slow', 1100, 2000, 21, 1],
    ['/quick', 5, 5, 1, 0],
  ]);
});

test('blocked bots are the verified ones', async () => {
  const log = logOf(
    [200, 403, 403, 429].map((status) => ({ ...REAL_GOOGLE, status })),
    { ...FAKE_GOOGLE, status: 403 },
    { ...BING, status: 403 },
  );
  const columns = 'bot requests share unauthorized forbidden throttled';
  expect(await tableOf(log, 'blocked-bots', columns, VERDICTS)).toEqual([
    ['Googlebot', 3, 0.75, 0, 2, 1],
  ]);
});

test('unknown bots cluster by product token', async () => {
  const log = logOf(
    times(2, { ip: '192.0.2.9', agent: ACME_BOT }),
    { ip: '192.0.2.1', agent: ACME_BOT.replace('2.1', '3.0') },
    { ip: '192.0.2.2', agent: '-' },
    BING,
  );
  expect(
    await tableOf(log, 'unknown-bots', 'cluster requests agents ips top_ips user_agent'),
  ).toEqual([
    ['AcmeZorbBot', 3, 2, 2, '192.0.2.9, 192.0.2.1', ACME_BOT],
    ['(no user agent)', 1, 1, 1, '192.0.2.2', null],
  ]);
});

test('a browser is suspect on two signs', async () => {
  const inBursts = (i) => (i % 5) + 600 * Math.floor(i / 5);
  const pages = (ip, count, at) => times(count, (i) => ({ ip, url: `/p${i}`, at: at(i) }));
  const log = logOf(
    pages('192.0.2.1', 60, (i) => i * 7),
    pages('192.0.2.2', 25, inBursts),
    { ip: '192.0.2.2', url: '/robots.txt' },
    pages('192.0.2.3', 25, inBursts),
    pages('192.0.2.4', 60, inBursts),
    { ip: '192.0.2.4', url: '/app.js' },
  );
  expect(await tableOf(log, 'disguised', 'ip pages evidence')).toEqual([
    ['192.0.2.1', 60, 'many pages; no images, scripts or styles; a steady rate'],
    ['192.0.2.2', 25, 'no images, scripts or styles; read robots.txt'],
  ]);
});

describe('AI traffic', () => {
  const chatgpt = 'https://chatgpt.com/';
  const rangeLists = [{ sourceId: 'gptbot', prefixes: ['20.171.207.0/24'], date: '2026-03-02' }];
  const log = logOf(
    times(3, { ...OPENAI, url: '/a' }),
    { ...OPENAI, url: '/logo.png' },
    { ...OPENAI, ip: '192.0.2.66', url: '/a' },
    times(2, { ...OPENAI, agent: OAI_SEARCH, url: '/a' }),
    { ...OPENAI, agent: CHATGPT_USER, url: '/b?id=1' },
    { url: '/a?utm_source=chatgpt.com', referer: chatgpt },
    { url: '/a', referer: chatgpt },
    { url: '/b?utm_source=chatgpt.com&id=1' },
    { url: '/moved', referer: chatgpt, status: 301 },
    { url: '/app.js', referer: 'https://example.com/a?utm_source=chatgpt.com' },
    { url: '/a?utm_source=chatgpt.com.evil', referer: 'https://chatgpt.com.evil.example/' },
    { url: '/made-up?utm_source=Perplexity', status: 404 },
    { url: '/made-up', referer: 'https://claude.ai/', status: 410 },
  );
  const shared = shareAnalysis(log, { rangeLists });

  test('by operator', async () => {
    expect(
      await shared.table(
        'ai-operators',
        'ai_operator training search user_fetches visits crawls_per_visit',
      ),
    ).toEqual([
      ['OpenAI', 3, 2, 1, 3, 2],
      ['Anthropic', 0, 0, 0, 1, 0],
      ['Perplexity', 0, 0, 0, 1, 0],
    ]);
  });

  test('by page, whatever its tags', async () => {
    expect(
      await shared.table('ai-funnel', 'url crawls visits crawls_per_visit', 'ai=OpenAI'),
    ).toEqual([
      ['/a', 5, 2, 2.5],
      ['/b?id=1', 1, 1, 1],
    ]);
  });

  test('to missing pages', async () => {
    expect(await shared.table('ai-dead-links', 'url requests operators')).toEqual([
      ['/made-up', 2, 'Anthropic, Perplexity'],
    ]);
  });
});
