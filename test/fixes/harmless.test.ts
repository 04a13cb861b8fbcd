import { describe, expect, test } from 'vitest';
import { CATALOGUE } from '../../bots/catalogue/index.ts';
import { robotsPolicyOf } from '../../bots/robots-policy.ts';
import { refuseSpoofers } from '../../src/reports/fixes/by-address.ts';
import { matcherFor } from '../../src/site/robots/matcher.ts';
import { parseRobots } from '../../src/site/robots/parse-robots.ts';
import {
  BING,
  CHROME,
  FAKE_GOOGLE,
  HOUR,
  IPHONE,
  logOf,
  OPENAI,
  REAL_GOOGLE,
  shareAnalysis,
  times,
  VERDICTS,
} from '../reports/support.ts';
import { blockOffer, refuses } from './support.ts';

const CLOUDFLARE = '172.70.1.9';
const SERVER = '198.51.100.7';
const DUMMY = 'Apache/2.4.62 (Debian) (internal dummy connection)';
const MUST_PASS = [CLOUDFLARE, '10.0.0.5', '::1', SERVER, '130.176.0.1', REAL_GOOGLE.ip, BING.ip];
const SEARCH_CRAWLERS = CATALOGUE.filter(({ category }) => category === 'search');

const burst = (client) =>
  times(300, (i) => ({ ...client, at: i % 50, url: `/page-${i}`, bytes: 400_000 }));
const facet = (i) =>
  `/filter/${times(4, (k) => `f${(i * (k + 3) + k * Math.floor(i / 31)) % 31}`).join(',')}`;

describe('where all that must pass is fast, heavy and disobedient', () => {
  const shared = shareAnalysis(
    logOf(
      burst({ ip: CLOUDFLARE }),
      burst({ ...FAKE_GOOGLE, ip: CLOUDFLARE }),
      burst({ ip: '10.0.0.5' }),
      burst({ ip: '::1', agent: DUMMY }),
      burst({ ip: SERVER, agent: 'WordPress/6.8; https://example.com' }),
      burst({ ip: SERVER, agent: 'curl/8.5.0' }),
      burst({ ip: '130.176.0.1', agent: 'Amazon CloudFront' }),
      burst(REAL_GOOGLE),
      burst(BING),
      times(20, { ...BING, agent: REAL_GOOGLE.agent }),
      times(20, FAKE_GOOGLE),
      times(900, (i) => ({ ...REAL_GOOGLE, at: HOUR + i * 20, url: facet(i) })),
      { url: '/filter/red', referer: 'https://www.google.com/' },
      { url: '/site.css', referer: 'https://example.com/page-1' },
      times(3, { url: '/page-1', referer: 'https://chatgpt.com/' }),
      OPENAI,
    ),
    {
      ...VERDICTS,
      robots: 'User-agent: *\nDisallow: /page\n\nUser-agent: bingbot\nDisallow: /page\n',
      sitemap: [{ loc: 'https://example.com/filter/blue' }],
    },
  );
  const offer = (subject) => blockOffer(shared.analysis, subject);

  test('no finding or export blocks any of it', async () => {
    const findings = await shared.analysis.report('findings');
    const blocking = findings.filter(
      ({ finding }) => !['hidden-clients', 'crawl-trap'].includes(finding),
    );
    const fixes = blocking.map(({ fixes: all }) => JSON.parse(all ?? '{}').cloudflare).join();
    expect(fixes).toContain(FAKE_GOOGLE.ip);
    for (const text of [
      ...MUST_PASS,
      'Googlebot',
      'bingbot',
      'Apache/',
      'WordPress',
      'CloudFront',
    ]) {
      expect(fixes).not.toContain(text.toLowerCase());
    }
    expect(findings.map(({ finding }) => finding)).not.toContain('abusive-rate');
    const { addresses } = await refuseSpoofers(shared.analysis.reader.inquiry([]));
    expect(addresses).toEqual([FAKE_GOOGLE.ip]);
  });

  test('the fix of a trap spares what is listed or visited, and reaches a crawler’s own group', async () => {
    const { fix } = (await shared.analysis.report('findings')).find(
      ({ finding }) => finding === 'crawl-trap',
    );
    const robots = parseRobots(fix);
    for (const bot of ['Googlebot', 'bingbot']) {
      const allows = (url) => matcherFor(robots, robotsPolicyOf(bot))(url).allowed;
      expect([facet(5), '/filter/red', '/filter/blue', '/'].map(allows)).toEqual([
        false,
        true,
        true,
        true,
      ]);
    }
  });

  test.each(['Googlebot', 'bingbot', 'WordPress', 'Amazon CloudFront', 'Apache', 'Unknown bot'])(
    'the page of %s offers no way to block it',
    async (bot) => expect((await offer({ bot })).fixes).toEqual([]),
  );

  test.each(['ai-training', 'ai-search', 'ai-assistant'])(
    'blocking %s spares every search crawler and browser',
    async (category) => {
      const { texts } = await offer({ category });
      const members = CATALOGUE.filter(
        (bot) => bot.category === category && !/^(Google|Applebot)-Extended/.test(bot.name),
      );
      expect(
        members.flatMap(({ examples }) => examples).filter((agent) => !refuses(texts, agent)),
      ).toEqual([]);
      const others = [CHROME, IPHONE, ...SEARCH_CRAWLERS.flatMap(({ examples }) => examples)];
      expect(others.filter((agent) => refuses(texts, agent))).toEqual([]);
      const robots = parseRobots(texts.robots);
      const shutOut = SEARCH_CRAWLERS.filter(
        ({ name }) => !matcherFor(robots, robotsPolicyOf(name))('/').allowed,
      );
      expect(shutOut).toEqual([]);
    },
  );

  test('an offer says whether the bot obeys, and what it sends', async () => {
    expect(await offer({ bot: 'ChatGPT-User' })).toMatchObject({
      limits: expect.stringContaining('no promise'),
      cost: expect.stringContaining('3 visits'),
    });
  });
});
