import { describe, expect, test } from 'vitest';
import { Random } from '../../src/platform/random.ts';
import { coverageOf } from '../../src/reports/findings/coverage.ts';
import {
  DAY,
  dateAt,
  HOUR,
  logOf,
  REAL_GOOGLE,
  tableOf,
  times,
  where,
  withAnalysis,
} from '../reports/support.ts';
import { everyFinding, expectFindingsEqualTheirRows } from './contract.ts';

const CLOUDFLARE = '172.70.1.9';
const WORDPRESS = 'WordPress/6.8; https://example.com';

/** A week of people and of Googlebot on a small, sound site. */
const ORDINARY = [
  times(200, (i) => [
    { ip: `192.0.2.${i}`, at: i * 3000, url: `/page-${i % 40}.html` },
    { ip: `192.0.2.${i}`, at: i * 3000, url: '/site.css', referer: 'https://example.com/' },
  ]).flat(),
  times(120, (i) => ({ ...REAL_GOOGLE, at: i * 5000, url: `/page-${i % 40}.html` })),
].flat();

const crawlOf = (count, request) =>
  times(count, (i) => ({ ...REAL_GOOGLE, at: i * 50, ...request(i) }));

/** The findings about the site, open or ended, each checked against its rows. */
function findingsOf(requests, { filter = '', ...options } = {}) {
  return withAnalysis(logOf(requests), options, async (analysis) => {
    await expectFindingsEqualTheirRows(analysis, where(filter));
    const all = await everyFinding(analysis, where(filter));
    return all.filter(({ finding }) => !['short-log', 'unreliable-log'].includes(finding));
  });
}

const rulesOf = async (...args) =>
  (await findingsOf(...args)).map(({ finding, severity }) => `${severity} ${finding}`);

describe('nothing is wrong', () => {
  const ROUTINE = [
    '/robots.txt',
    '/ads.txt',
    '/xkqjzvbnwpfh.html',
    '/sitemap.xml',
    '/qpzhelmuvat.html',
  ];
  test.each([
    ['routine requests get a 404', crawlOf(90, (i) => ({ url: ROUTINE[i % 5], status: 404 }))],
    [
      'missing files, robots.txt too, get a 403',
      crawlOf(90, (i) => ({ url: ROUTINE[i % 5], status: 403 })),
    ],
    ['removed pages get a 410', crawlOf(300, (i) => ({ url: `/old/${i}`, status: 410 }))],
    [
      'a small site redirects its crawlers',
      crawlOf(300, (i) => ({ url: `/page-${i % 40}`, status: 301 })),
    ],
    [
      'WordPress hangs up on its own job',
      times(90, (i) => ({
        ip: '198.51.100.7',
        agent: WORDPRESS,
        url: `/wp-cron.php?doing_wp_cron=${i}`,
        status: 499,
      })),
    ],
  ])('when %s', async (_, requests) => expect(await rulesOf([ORDINARY, requests])).toEqual([]));

  test('when a large site’s crawl meets missing pages, as far as crawl budget goes', async () => {
    const sitemap = times(10_000, (i) => ({ loc: `https://example.com/p/${i}` }));
    const crawl = (status) => crawlOf(300, (i) => ({ url: `/old/${i}`, status }));
    expect((await rulesOf([ORDINARY, crawl(410)], { sitemap })).join()).not.toContain(
      'wasted-crawl',
    );
    expect(await rulesOf([ORDINARY, crawl(301)], { sitemap })).toContain('high wasted-crawl');
  });

  test('under dates that match nothing, and no check counts as made', () =>
    withAnalysis(
      logOf(ORDINARY),
      { sitemap: times(50, (i) => ({ loc: `https://example.com/p/${i}` })) },
      async (analysis) => {
        const filter = where('from=2027-01-01');
        expect(await analysis.report('findings', filter)).toEqual([]);
        const coverage = await coverageOf(analysis.reader.inquiry(filter), []);
        expect(coverage.filter(({ whyNot }) => whyNot === null)).toEqual([]);
      },
    ));
});

describe('server errors', () => {
  const errors = (request) =>
    times(20, (i) => ({ at: 50 * HOUR + i, status: 500, ip: '203.0.113.66', ...request(i) }));

  test('of one address that counts through the authors are probes', async () => {
    expect(await rulesOf([ORDINARY, errors((i) => ({ url: `/?author=${i + 1}` }))])).toEqual([
      'low probes',
    ]);
  });

  test('of one client are no outage', async () => {
    expect(await rulesOf([ORDINARY, errors((i) => ({ url: `/item?id=${i}%27` }))])).toEqual([
      'low failing-url',
    ]);
  });

  test('of several clients are', async () => {
    const several = errors((i) => ({ ip: `203.0.113.${i}`, url: `/page-${i}.html` }));
    expect(await rulesOf([ORDINARY, several])).toEqual(['medium server-error-episode']);
  });
});

test.each([
  ['a 429', 429, {}, 'high'],
  ['a 403, and exists', 403, { robots: 'User-agent: *\nDisallow: /cart' }, 'medium'],
])('robots.txt is a finding when it gets %s', async (_, status, options, severity) => {
  const fetches = crawlOf(12, (i) => ({ url: '/robots.txt', at: i * 9 * HOUR, status }));
  expect(await rulesOf([ORDINARY, fetches], options)).toEqual([`${severity} robots-txt-failing`]);
});

test.each([
  ['/logs/access.log', '-'],
  ['/logs/example.com.log.1', 'https://example.com/logs/'],
  ['/blog/error_log', '-'],
])('%s is a leak, and not a heavy file', async (url, referer) => {
  const fetches = times(16, (i) => ({ ip: `203.0.113.${i}`, url, referer, bytes: 9_000_000 + i }));
  const found = await findingsOf([ORDINARY, fetches]);
  expect(found).toMatchObject([
    { finding: 'exposed-secret', why: expect.stringContaining('addresses') },
  ]);
});

test('behind a CDN, addresses are restored before one is exempted, and the share is that of the rows', async () => {
  const jobs = times(130, (i) => ({
    agent: WORDPRESS,
    url: '/wp-cron.php',
    at: i * HOUR,
    status: 403,
  }));
  const requests = [...ORDINARY, ...jobs].map((request, i) =>
    i < 130 ? request : { ...request, ip: CLOUDFLARE },
  );
  const found = Object.fromEntries((await findingsOf(requests)).map((row) => [row.finding, row]));
  expect(found['hidden-clients'].summary).toMatch(/^520 requests \(80%\)/);
  expect(found['own-jobs-failing'].advice).toContain('First restore');
  expect(found['own-jobs-failing'].fix).toContain('CF-Connecting-IP');
});

test('a few absolute URLs do not give the others a host', async () => {
  const absolute = ['http://a.example/', 'http://b.example/'].map((url) => ({ url }));
  const missing = crawlOf(30, (i) => ({ url: `/gone-${i}.html`, status: 404 }));
  const [found] = await findingsOf([ORDINARY, absolute, missing]);
  expect(found.summary).toMatch(/^30 requests for 30 URLs shaped like \/\*\.html got a 404/);
});

test('an API’s users are not disguised crawlers for loading no assets', async () => {
  const random = new Random(1);
  const session = (client) =>
    times(80, (i) => ({
      ip: `192.0.2.${client}`,
      url: `/v1/orders/${i}`,
      at: random.between(0, DAY),
    }));
  expect(await tableOf(logOf(times(12, session)), 'disguised', 'ip')).toEqual([]);
});

describe('a site with 22 requests a day', () => {
  const random = new Random(2);
  const visit = (day, size) => times(size, { at: day * DAY + random.between(0, DAY) });
  const warningsOf = async (requests) => {
    const remarks = await tableOf(
      logOf(requests.sort((a, b) => a.at - b.at)),
      'log-health',
      'severity count',
    );
    return remarks.filter(([severity]) => severity === 'warning').map(([, hours]) => hours);
  };
  const year = times(365, (day) => [...visit(day, 20), ...visit(day, 2)]).flat();

  test('has no warnings for its empty hours', async () =>
    expect(await warningsOf(year)).toEqual([]));

  test('has one for a missing fortnight', async () => {
    const warnings = await warningsOf(year.filter(({ at }) => at < 100 * DAY || at > 114 * DAY));
    expect(warnings.map((hours) => hours >= 14 * 24)).toEqual([true]);
  });
});

describe('a crawl export far larger than the log', () => {
  const exportOf = (origin, directory) => ({
    siteFiles: {
      'crawl.csv': [
        'Address,Indexability,Crawl Depth',
        ...times(20_000, (i) => `${origin}/${directory}/${i + 50},Indexable,2`),
      ].join('\n'),
    },
  });
  const log = crawlOf(1000, (i) => ({ url: `/p/${i}` }));

  test('still gives its orphans', async () => {
    const found = await findingsOf(log, exportOf('https://example.com', 'p'));
    expect(found.map(({ title }) => title)).toEqual(['50 working pages are orphans']);
  });

  test('of another site is listed as not checked', () =>
    withAnalysis(logOf(log), exportOf('https://other.example', 'q'), async (analysis) => {
      const coverage = await coverageOf(analysis.reader.inquiry([]), []);
      expect(coverage.find(({ looksFor }) => looksFor.startsWith('Orphans')).whyNot).toContain(
        'hardly matches',
      );
    }));
});

describe('look-alikes over four weeks', () => {
  const DAYS = 28;
  const GOOGLE = 'https://www.google.com/';
  const person = (i) => ({ ip: `100.64.${i % 200}.${1 + (i % 97)}` });
  /** `perDay` requests on each day from `first` up to `end`. */
  const daily = (perDay, make, first = 0, end = DAYS) =>
    times(perDay * (end - first), (i) => {
      const day = first + Math.floor(i / perDay);
      return { at: day * DAY + (i % perDay) * 600, ...make(i, day) };
    });
  const crawl = (perDay, make, ...days) =>
    daily(perDay, (...args) => ({ ...REAL_GOOGLE, ...make(...args) }), ...days);
  const people = (perDay, make, ...days) =>
    daily(perDay, (i, day) => ({ ...person(i), ...make(i, day) }), ...days);
  const SITE = [
    ...crawl(30, (i) => ({ url: `/shop/${i % 50}` })),
    ...crawl(3, () => ({ url: '/site.css' })),
    ...people(20, (i) => ({ url: `/shop/${i % 50}`, referer: GOOGLE })),
    ...people(20, () => ({ url: '/site.css', referer: 'https://example.com/shop/1' })),
  ];
  const listed = (url, at) => ({ loc: `https://example.com${url}`, lastmod: dateAt(at) });

  /** The cases of one group share a log, and no such rule may fire or count anything as fixed. */
  test.each([
    [
      ['assets-refused', 'assets-disallowed'],
      {
        'an earlier release’s files get a 403': crawl(2, (i) => ({
          url: `/app.${i % 5}.js`,
          status: 403,
        })),
        'a tracker is disallowed': people(20, () => ({
          url: '/matomo.js',
          referer: 'https://example.com/shop/1',
        })),
        'so is a checkout, with its script': people(20, () => ({
          url: '/cart/pay.js',
          referer: 'https://example.com/cart/',
        })),
      },
      { robots: 'User-agent: *\nDisallow: /cart/\nDisallow: /matomo.js' },
    ],
    [
      ['sitemap-failing', 'sitemap-unfetched'],
      {
        'one never existed': crawl(1, () => ({ url: '/sitemap.txt', status: 404 })),
        'one fails now and then': crawl(1, (_, day) => ({
          url: '/news-sitemap.xml',
          status: day % 7 === 3 ? 503 : 200,
        })),
        'one is retired': crawl(1, (_, day) => ({
          url: '/sitemap.xml',
          status: day < 14 ? 200 : 404,
        })),
        'another is dropped': crawl(1, () => ({ url: '/page-sitemap.xml' }), 0, 14),
        'for their successor': crawl(1, () => ({ url: '/sitemap_index.xml' }), 13),
        'one is read weekly': times(3, (week) => ({
          ...REAL_GOOGLE,
          at: week * 7 * DAY,
          url: '/tag-sitemap.xml',
        })),
      },
    ],
    [
      ['sitemap-unfetched'],
      {
        'fetches that come at random pause once': [
          0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 12, 22, 25, 27,
        ].map((day) => ({ ...REAL_GOOGLE, at: day * DAY, url: '/sitemap.xml' })),
      },
    ],
    [
      ['cloaked-directory', 'crawler-only-directory'],
      {
        'a new paywall lets Google in': [
          ...crawl(8, (i) => ({ url: `/premium/${i % 40}` }), 10),
          ...people(
            3,
            (i) => ({
              url: `/premium/${i % 40}`,
              status: 302,
              referer: 'https://example.com/shop/1',
            }),
            10,
          ),
        ],
        'a section is removed for everyone': [
          ...crawl(5, (i, day) => ({ url: `/jobs/${i % 20}`, status: day < 14 ? 200 : 404 })),
          ...people(2, (i) => ({ url: `/jobs/${i % 20}`, status: 404, referer: GOOGLE }), 14),
        ],
        'a new section has a few readers': [
          ...crawl(10, (i) => ({ url: `/guides/${i % 60}` }), 10),
          ...people(1, (i) => ({ url: `/guides/${i}` }), 12, 15),
        ],
        'another has none, and is in the sitemap': crawl(
          10,
          (i) => ({ url: `/cities/${i % 60}` }),
          10,
        ),
        'nobody reads the archive': crawl(8, (i) => ({ url: `/archive/${i % 90}` })),
        'old pages are crawled in a burst': crawl(70, (i) => ({ url: `/2014/${i}` }), 20, 22),
      },
      { sitemap: [{ loc: 'https://example.com/cities/1' }] },
    ],
    [
      ['dead-landing-page', 'oversized-files'],
      {
        'a busy landing page has stray errors': people(30, (i) => ({
          url: `/sale?gclid=${i}`,
          status: i % 40 ? 200 : 500,
        })),
        'one client reloads an old link': daily(1, () => ({ url: '/spring?gclid=1', status: 404 })),
        'large files are no pages': crawl(1, (i) => ({
          url: ['/manual.pdf', '/download/7', '/sitemap.xml', '/film.mp4'][i % 4],
          bytes: 9_000_000,
        })),
        'a page is just within 2 MB': crawl(1, () => ({ url: '/shop/all', bytes: 2_050_000 })),
      },
    ],
    [
      ['slow-discovery', 'duplicate-urls'],
      {
        'new pages are found in a day': crawl(2, (i) => ({ url: `/news/${i}` }), 1),
        'other spellings redirect': crawl(10, (i) => ({ url: `/shop/${i % 50}/`, status: 301 })),
      },
      {
        sitemap: [
          ...times(56, (i) => listed(`/news/${i}`, Math.floor(i / 2) * DAY)),
          // Published at once, and still waiting.
          ...times(80, (i) => listed(`/imported/${i}`, 15 * DAY + i * 60)),
        ],
      },
    ],
  ])('%s stay quiet', (rules, cases, options = {}) =>
    withAnalysis(logOf(SITE, Object.values(cases)), options, async (analysis) => {
      const all = [...(await analysis.report('findings')), ...(await analysis.report('fixed'))];
      expect(all.filter(({ finding }) => rules.includes(finding))).toEqual([]);
    }),
  );
});
