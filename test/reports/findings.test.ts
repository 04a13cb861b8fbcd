import { describe, expect, test } from 'vitest';
import { RULES } from '../../src/reports/findings/rules.ts';
import { findReport } from '../../src/reports/registry.ts';
import {
  ACME_BOT,
  BING,
  FAKE_GOOGLE,
  HOUR,
  logOf,
  OPENAI,
  REAL_GOOGLE,
  table,
  tableOf,
  times,
  VERDICTS,
  withAnalysis,
} from './support.ts';

/** Ten hours of a sound site: 1,000 requests by people, with a few stray errors, and 200 by Google. */
const HEALTHY = [
  times(1000, (i) => ({
    at: i * 36,
    ip: `203.0.113.${i % 200}`,
    url: i % 2 ? `/page-${i % 20}` : '/app.js',
    referer: i % 50 === 1 ? 'https://chatgpt.com/' : 'https://example.com/',
    status: i % 200 === 6 ? 500 : 200,
  })),
  times(10, (i) => ({ at: i * HOUR, url: `/typo-${i}`, status: 404 })),
  times(190, (i) => ({
    ...REAL_GOOGLE,
    at: i * 180,
    url: `/page-${i % 20}`,
    status: i % 3 ? 200 : 304,
  })),
  times(10, (i) => ({ ...REAL_GOOGLE, at: i * HOUR, url: '/robots.txt' })),
].flat();

const sitemapOf = (count) => times(count, (i) => ({ loc: `https://example.com/page-${i}` }));
const SITE = {
  ...VERDICTS,
  robots: 'User-agent: *\nDisallow: /private/\n',
  sitemap: sitemapOf(20),
};

const spread = (count, request) => times(count, (i) => ({ at: i * 240, ...request(i) }));
const withExtra = (...extra) => ({ log: logOf(HEALTHY, ...extra) });

/** For each rule: a site with `n` of its trouble, the smallest `n` that fires, and what it then says. */
const CASES = {
  'error-pattern': {
    site: (n) => withExtra(spread(n, (i) => ({ url: `/img/${i}/null`, status: 404 }))),
    fires: 20,
    says: '20 requests for 20 URLs shaped like /img/*/null got a 404, which is 57% of all errors.',
  },
  'crawl-trap': {
    site: (n) => withExtra(spread(n, (i) => ({ ...BING, url: `/page-1?sid=${i}` }))),
    fires: 50,
    says: 'Search engines made 50 requests for pages with "sid", in 50 different values. That is 20% of their page crawl.',
  },
  'wasted-crawl': {
    site: (n) => withExtra(spread(n, () => ({ ...BING, url: '/old', status: 301 }))),
    fires: 36,
    says: "15% of search engines' requests brought them no content: 36 redirects and 0 errors.",
  },
  'server-error-episode': {
    site: (n) => withExtra(times(n, { at: HOUR + 5, status: 503 })),
    fires: 10,
    says: 'In 1 hour from 2 Mar 2026, 11:00, 10 requests got a server error: 7.5% of all in that time.',
  },
  'robots-txt-failing': {
    site: (n) =>
      withExtra(times(n, { ...BING, url: '/robots.txt', status: 503 }), {
        url: '/robots.txt',
        status: 503,
      }),
    fires: 1,
    says: 'Bots got a server error for robots.txt in 1 of 11 requests, most recently on 2 Mar 2026, 10:00.',
  },
  'fake-crawlers': {
    site: (n) =>
      withExtra(
        spread(n, () => FAKE_GOOGLE),
        times(20, BING),
      ),
    fires: 10,
    says: '10 requests from 1 address used the name Googlebot and failed verification.',
  },
  'crawler-blocked': {
    site: (n) =>
      withExtra(
        spread(n, () => ({ ...REAL_GOOGLE, status: 403 })),
        times(20, { ...OPENAI, status: 403 }),
      ),
    fires: 11,
    says: '11 verified requests from Googlebot got a 401, 403 or 429: 5.2% of all that it made.',
  },
  'robots-txt-ignored': {
    site: (n) =>
      withExtra(
        spread(n, () => ({ ...OPENAI, url: '/private/a' })),
        times(9, { ...FAKE_GOOGLE, url: '/private/a' }),
        { ...REAL_GOOGLE, url: '/private/a' },
      ),
    fires: 10,
    says: 'A client calling itself GPTBot made 10 requests for 1 URL that the attached robots.txt disallows to it.',
  },
  'sitemap-uncrawled': {
    site: (n) => ({ ...withExtra(), sitemap: sitemapOf(20 + n) }),
    fires: 5,
    says: 'No search engine asked for 5 of the 25 URLs in the sitemap (20%) in this period.',
  },
  'ai-dead-ends': {
    site: (n) =>
      withExtra(spread(n, () => ({ url: '/made-up', status: 404, referer: 'https://claude.ai/' }))),
    fires: 5,
    says: '5 visits from AI assistants ended on 1 missing page, most often /made-up.',
  },
  'abusive-rate': {
    site: (n) =>
      withExtra(
        times(n, (i) => ({ ip: '192.0.2.9', at: i % 60 })),
        times(150, { ip: '192.0.2.10', url: '/thumb.png' }),
        times(150, REAL_GOOGLE),
        times(150, { ip: '10.0.0.1' }),
      ),
    fires: 120,
    says: '192.0.2.9 asked for 120 pages in one minute, and 120 in all. It has not been verified as a crawler.',
  },
  'large-unknown-bot': {
    site: (n) => withExtra(spread(n, () => ({ ip: '192.0.2.9', agent: ACME_BOT }))),
    fires: 100,
    says: 'A bot that no list names, AcmeZorbBot, made 100 requests: 7.6% of those shown.',
  },
  'unreliable-log': {
    site: (n) => ({ log: logOf(HEALTHY) + 'junk\n'.repeat(n) }),
    fires: 13,
    says: expect.stringContaining('13 lines of access.log could not be read'),
  },
};

function findingsOf({ log, ...options }) {
  return tableOf(log, 'findings', 'finding summary', { ...SITE, ...options });
}

test('a healthy site has none, whatever the filter', async () => {
  await withAnalysis(logOf(HEALTHY), SITE, async (analysis) => {
    for (const filter of ['', 'who=people', 'status=5xx', 'path-prefix=/page-1']) {
      expect(await table(analysis, 'findings', 'summary', filter)).toEqual([]);
    }
  });
});

describe.each(RULES.map((rule) => [rule.id, rule]))('%s', (id, rule) => {
  test('fires at its threshold, and opens a report', async () => {
    const { site, fires, says } = CASES[id];
    expect(await findingsOf(site(fires))).toEqual([[id, says]]);
    expect(findReport(rule.report)).toBeDefined();
  });

  test('is quiet just under it', async () => {
    const { site, fires } = CASES[id];
    expect(await findingsOf(site(fires - 1))).toEqual([]);
  });
});

test('findings are ranked by the requests that they touch', async () => {
  const log = logOf(
    HEALTHY,
    spread(12, () => FAKE_GOOGLE),
    spread(40, (i) => ({ url: `//${i}-photo.jpg`, status: 404 })),
    spread(30, (i) => ({ url: `/old-${i}/page-${i}`, status: 404 })),
  );
  expect(await tableOf(log, 'findings', 'title requests', SITE)).toEqual([
    ['Many URLs shaped like //*.jpg answer 404', 40],
    ['Someone is posing as Googlebot', 12],
  ]);
});
