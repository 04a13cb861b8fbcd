import { describe, expect, test } from 'vitest';
import {
  BING,
  DAY,
  HOUR,
  logOf,
  REAL_GOOGLE,
  shareAnalysis,
  tableOf,
  times,
  withAnalysis,
} from '../reports/support.ts';

const GOOGLE = 'https://www.google.com/';
const COLUMNS = 'url status target final_url final_status hops problem';
let people = 0;

/** One person's requests, each `[url, status]`, within a second. A redirect points at the next. */
function walk(at, ...steps) {
  const ip = `100.64.${Math.floor(++people / 200)}.${1 + (people % 200)}`;
  return steps.map(
    ([url, status, location = steps.find((_, i) => steps[i - 1]?.[0] === url)?.[0]]) => ({
      ...{ ip, at, url, status, referer: GOOGLE },
      location: status >= 300 && status < 400 ? location : undefined,
    }),
  );
}

const daily = (days, ...steps) => days.flatMap((day) => walk(day * DAY, ...steps));
const thrice = (...steps) => daily([1, 2, 3], ...steps);
const round = (...steps) => times(5, () => steps).flat();

const REQUESTS = [
  thrice(['/sound', 301], ['/new', 200]),
  thrice(['/first', 301], ['/second', 301], ['/third', 200]),
  thrice(['/weak', 302], ['/new', 200]),
  thrice(['/dead', 301], ['/gone', 404]),
  thrice(['/dumped', 301], ['/', 200]),
  thrice(['/index.php', 301], ['/', 200]),
  thrice(...round(['/ping', 301, '/pong'], ['/pong', 301, '/ping'])),
  thrice(...round(['/self', 301, 'https://example.com/self'])),
  thrice(['/secure', 301, 'https://www.example.com/secure'], ['/secure', 200]),
  thrice(['/both', 301, 'https://example.com/both'], ['/both', 301, '/new'], ['/new', 200]),
  thrice(['/to-secure', 301], ['/secure', 301, 'https://example.com/secure'], ['/secure', 200]),
  thrice(['/tagged?utm_source=x', 301], ['/caf%C3%A9?utm_source=x', 200]),
  // Mended on day 4, lifted on day 4, and moved on day 4.
  thrice(['/mended', 302], ['/', 200]),
  daily([4, 5], ['/mended', 301], ['/new', 200]),
  thrice(['/lifted', 302], ['/', 200]),
  daily([4], ['/lifted', 200]),
  thrice(['/moved', 200]),
  daily([4, 5], ['/moved', 301], ['/new', 200]),
  // Each redirects some visitors to the other, and is no loop.
  daily([1, 3, 5], ['/account', 302], ['/sign-in', 200]),
  daily([0, 2, 4], ['/sign-in', 302], ['/account', 200]),
  thrice(['/to-flaky', 301], ['/flaky', 200]),
  daily([5], ['/flaky', 503]),
]
  .flat()
  .map((request) => ({ ...request, host: 'example.com' }))
  .sort((one, other) => one.at - other.at);

const PATHS = [
  ['/both', 301, '/new', '/new', 200, 1, null],
  ['/dead', 301, '/gone', '/gone', 404, 1, 'to-error'],
  ['/dumped', 301, '/', '/', 200, 1, 'to-home'],
  ['/first', 301, '/second', '/third', 200, 2, 'chain'],
  ['/index.php', 301, '/', '/', 200, 1, null],
  ['/mended', 301, '/new', '/new', 200, 1, null],
  ['/moved', 301, '/new', '/new', 200, 1, null],
  ['/ping', 301, '/pong', null, null, 2, 'loop'],
  ['/pong', 301, '/ping', null, null, 2, 'loop'],
  ['/second', 301, '/third', '/third', 200, 1, null],
  ['/secure', 301, '/secure', '/secure', 200, 1, null],
  ['/self', 301, '/self', null, null, 1, 'loop'],
  ['/sound', 301, '/new', '/new', 200, 1, null],
  ['/tagged', 301, '/caf%C3%A9', '/caf%C3%A9', 200, 1, null],
  ['/to-flaky', 301, '/flaky', '/flaky', 200, 1, null],
  ['/to-secure', 301, '/secure', '/secure', 200, 1, null],
  ['/weak', 302, '/new', '/new', 200, 1, 'temporary'],
];

const withoutLocation = (requests) => requests.map(({ location: _, ...request }) => request);

describe.each([
  ['logged', REQUESTS],
  ['inferred', withoutLocation(REQUESTS)],
])('where targets are %s', (basis, requests) => {
  const shared = shareAnalysis(logOf(requests));

  test('each redirect is followed to its end, as it last stood', async () => {
    expect((await shared.table('redirect-paths', COLUMNS)).sort()).toEqual(PATHS);
    expect(new Set((await shared.table('redirect-paths', 'basis')).flat())).toEqual(
      new Set([basis]),
    );
  });

  test('under dates, it is judged as it stood at their end', async () => {
    const then = await shared.table(
      'redirect-paths',
      'url problem',
      'before=2026-03-06&redirect=to-home',
    );
    expect(then.map(([url]) => url).sort()).toEqual(['/dumped', '/lifted', '/mended']);
  });

  test('a choice of clients changes the counts, and not the paths', async () => {
    expect(await shared.table('redirect-paths', 'url hops requests visits', 'url=/first')).toEqual([
      ['/first', 2, 3, 3],
    ]);
  });
});

describe('no target is inferred', () => {
  const targetsOf = (...requests) =>
    tableOf(logOf(...requests), 'redirect-paths', 'url target problem basis');
  const toHome = (days) => withoutLocation(daily(days, ['/old', 301], ['/', 200]));
  const crawl = (crawler, nextOf) =>
    times(12, (i) => [
      { ...crawler, at: i * HOUR, url: '/old', status: 301 },
      { ...crawler, at: i * HOUR + 1, ...nextOf(i) },
    ]);

  test.each([
    ['from one request', toHome([1])],
    ['behind a CDN', toHome([1, 2, 3]).map((it, i) => ({ ...it, ip: `172.70.1.${1 + (i >> 1)}` }))],
    [
      'from shortened addresses',
      toHome([1, 2, 3]).map((it, i) => ({ ...it, ip: `100.64.${i >> 1}.0` })),
    ],
    [
      'from a click',
      toHome([1, 2, 3]).map((it) =>
        it.url === '/' ? { ...it, referer: 'https://example.com/a' } : it,
      ),
    ],
    [
      'from a crawler that goes its own way',
      crawl(REAL_GOOGLE, (i) => ({ url: i % 3 ? `/page-${i}` : '/' })),
    ],
    ['from a request much later', crawl(BING, (i) => ({ url: '/', at: i * HOUR + 60 }))],
  ])('%s', async (_, requests) => {
    expect(await targetsOf(requests)).toEqual([['/old', null, null, null]]);
  });
});

test('a log of port 80 alone has no loops', async () => {
  const hop = { host: 'example.com', url: '/a', status: 301, location: 'https://example.com/a' };
  expect(await tableOf(logOf(times(9, hop)), 'redirect-paths', 'url problem')).toEqual([
    ['/a', null],
  ]);
});

test('SQL gets the paths as they stood before a time, and can pass nothing but a time', () => {
  const hop = (day, location) => ({ at: day * DAY, url: '/a', status: 301, location });
  return withAnalysis(logOf(hop(0, '/first'), hop(5, '/second')), {}, async ({ sql }) => {
    const targets = (before) => sql(`SELECT target FROM redirect_paths(${before})`);
    expect(await targets('NULL')).toEqual([{ target: '/second' }]);
    expect(await targets("'2026-03-04'")).toEqual([{ target: '/first' }]);
    expect(await targets("DATE '2026-03-01' + 3")).toEqual([{ target: '/first' }]);
    await expect(targets("'2026-03-04'' OR true OR '''")).rejects.toThrow(/timestamp/i);
  });
});

test('a move to another domain is followed there, and a link to a partner is no fault', async () => {
  const requests = [
    { host: 'old.example', url: '/a', status: 301, location: 'https://new.example/a' },
    { host: 'new.example', url: '/a', status: 301, location: '/b' },
    { host: 'new.example', url: '/b' },
    { host: 'new.example', url: '/go', status: 301, location: 'https://partner.example/' },
  ];
  const rows = await tableOf(
    logOf(requests),
    'redirect-paths',
    'host url target final_url problem',
  );
  expect(rows.sort()).toEqual([
    ['new.example', '/a', '/b', '/b', null],
    ['new.example', '/go', 'https://partner.example/', 'https://partner.example/', null],
    ['old.example', '/a', 'https://new.example/a', 'https://new.example/b', 'chain'],
  ]);
});
