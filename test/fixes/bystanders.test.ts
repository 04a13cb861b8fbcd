import { describe, expect, test } from 'vitest';
import { refuseSpoofers } from '../../src/reports/fixes/by-address.ts';
import { offerIn } from '../../src/reports/fixes/offer.ts';
import {
  CHATGPT_USER,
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
  where,
  withAnalysis,
} from '../reports/support.ts';
import { blockOffer, refuses } from './support.ts';

const GPTBOT_LIST = [{ sourceId: 'gptbot', prefixes: ['20.171.207.0/24'], date: '2026-03-01' }];

/** The finding of one rule, with its offer. */
function findingOf(rule, requests, options = {}, filter = '') {
  const log = typeof requests === 'string' ? requests : logOf(requests);
  return withAnalysis(log, options, async (analysis) => {
    const found = (await analysis.report('findings', where(filter))).find(
      ({ finding }) => finding === rule,
    );
    return found && { ...found, ...offerIn(found) };
  });
}

describe('a fix by address', () => {
  const OFFICE = '203.0.113.40';
  const fakes = [
    times(30, { ...OPENAI, ip: '192.0.2.66', bytes: 500 }),
    times(2, { ...OPENAI, ip: OFFICE }),
    times(200, (i) => ({ ip: OFFICE, at: 20 * HOUR + i * 60, url: i % 2 ? '/a.css' : '/a' })),
  ];

  test.each(['', 'before=2026-03-03', 'who=bots'])(
    'spares an office that posed twice, under [%s]',
    (filter) =>
      withAnalysis(logOf(fakes), { rangeLists: GPTBOT_LIST }, async (analysis) => {
        const { addresses, fixes } = await refuseSpoofers(analysis.reader.inquiry(where(filter)));
        expect(addresses).toEqual(['192.0.2.66']);
        expect(fixes[0].rehearsal).toEqual({
          stopped: 30,
          bytes: 15_000,
          bystanders: [],
          spared: [{ kind: 'people', count: 200, examples: [OFFICE] }],
        });
      }),
  );

  test('comes with the lines that restore clients where the log shows a proxy', async () => {
    const viaProxy = logOf(times(12, { ...FAKE_GOOGLE, ip: '172.70.1.9' })).replaceAll(
      '\n',
      ` "${FAKE_GOOGLE.ip}"\n`,
    );
    const { texts, restoring } = await findingOf('fake-crawlers', viaProxy, VERDICTS);
    expect(texts.cloudflare).toBe(`ip.src in {${FAKE_GOOGLE.ip}}`);
    expect(restoring.nginx).toContain('real_ip_header CF-Connecting-IP;');
    expect(
      (await findingOf('fake-crawlers', times(12, FAKE_GOOGLE), VERDICTS)).restoring,
    ).toBeUndefined();
  });

  const burst = (client) => times(150, (i) => ({ ...client, at: i % 50, url: `/page-${i}` }));

  test.each([
    'AdsBot-Google (+http://www.google.com/adsbot.html)',
    'facebookexternalhit/1.1',
    OPENAI.agent,
  ])('is not offered for a fast, unverified %s', async (agent) => {
    expect(await findingOf('abusive-rate', burst({ ip: '66.249.90.1', agent }))).toBeUndefined();
  });

  test('is not offered for a fast address that browsers share', async () => {
    const people = times(40, (i) => ({ ip: OFFICE, agent: IPHONE, url: i % 2 ? '/a.css' : '/a' }));
    const found = await findingOf('abusive-rate', [burst({ ip: OFFICE }), people]);
    expect(found).toMatchObject({ fixes: null, advice: expect.stringContaining('do not refuse') });
  });
});

describe('a fix by agent', () => {
  const LIKE_IT = {
    Ruby: [
      'Ruby',
      'Chef Client/10.18.2 (ruby-1.9.3-p327; ohai-6.16.0; x86_64-linux; +http://opscode.com)',
    ],
    Java: ['Java/1.8.0_292', 'Apache-HttpClient/4.5.14 (Java/17.0.9)'],
    curl: ['curl/8.5.0', 'Recurly Webhooks/2.0 (+https://docs.recurly.com/push-notifications)'],
    Twitterbot: ['Twitterbot/1.0', 'TelegramBot (like TwitterBot)'],
    'FeedFetcher-Google': [
      'FeedFetcher-Google; (+http://www.google.com/feedfetcher.html)',
      'Feedly/1.0 (+http://www.feedly.com/fetcher.html; like FeedFetcher-Google)',
    ],
  };
  const agentsOf = (side) => Object.values(LIKE_IT).map((agents) => ({ agent: agents[side] }));

  describe.each([
    ['are in the log', agentsOf(1)],
    ['may come later', []],
  ])('spares the agents that mention a bot, and %s', (_, mentions) => {
    const shared = shareAnalysis(logOf(agentsOf(0), mentions));
    test.each(Object.entries(LIKE_IT))('%s', async (bot, [own, other]) => {
      const { texts, rehearsals } = await blockOffer(shared.analysis, { bot });
      expect([own, other, CHROME].map((agent) => refuses(texts, agent))).toEqual([
        true,
        false,
        false,
      ]);
      expect(rehearsals.nginx).toMatchObject({ stopped: 1, bystanders: [] });
    });
  });

  const ACME = 'Mozilla/5.0 (X11; Linux) zorb-fetch/2.0';
  const OLD_CHROME = CHROME.replace('130', '88');
  const rule = (pattern, name, category) => ({ pattern, verdict: { name, category } });
  const shared = shareAnalysis(
    logOf(
      times(3, { agent: ACME }),
      { agent: ACME, url: '/robots.txt' },
      { agent: 'Mozilla/5.0 (compatible; quux77/1.0)' },
      times(4, (i) => ({ agent: OLD_CHROME, url: i % 2 ? '/a.css' : '/a' })),
      REAL_GOOGLE,
      OPENAI,
      { agent: 'Mozilla/5.0 (compatible; PriceWatch/1.0; not GPTBot/1.2)' },
      { agent: CHATGPT_USER },
      times(3, { url: '/a', referer: 'https://chatgpt.com/' }),
    ),
    {
      rules: [
        rule('zorb-fetch', 'Our Rival', 'ai-training'),
        rule('/quux\\d+/', 'Quux', 'other'),
        rule('googlebot', 'Big G', 'other'),
        rule('ChatGPT-User', 'Chatty', 'other'),
        rule('Chrome/88.', 'Old scraper', 'other'),
        rule('PriceWatch', 'PriceWatch', 'monitor'),
      ],
    },
  );
  const offer = (subject) => blockOffer(shared.analysis, subject);

  test('blocks a bot that a rule names, in its next version too', async () => {
    const { texts, rehearsals } = await offer({ bot: 'Our Rival' });
    expect(
      [ACME, ACME.replace('2.0', '3.1'), CHROME].map((agent) => refuses(texts, agent)),
    ).toEqual([true, true, false]);
    expect(rehearsals.apache).toMatchObject({ stopped: 3, bytes: 3000, bystanders: [] });
    expect(texts.robots ?? '').not.toContain('Our Rival');
    expect(refuses((await offer({ bot: 'Quux' })).texts, 'quux77/2.0')).toBe(true);
  });

  test('blocks it with the rest of its category, and says what only robots.txt can block', async () => {
    const { texts, limits } = await offer({ category: 'ai-training' });
    expect([ACME, OPENAI.agent].map((agent) => refuses(texts, agent))).toEqual([true, true]);
    expect(texts.robots).toContain('User-agent: Google-Extended\n');
    expect(texts.nginx).not.toMatch(/(Google|Applebot)-Extended/);
    expect(limits).toContain(
      'Google-Extended and Applebot-Extended can be refused only in robots.txt',
    );
    expect(Object.keys((await offer({ bot: 'Google-Extended' })).texts)).toEqual(['robots']);
  });

  test('makes an exception where a pattern cannot be tied to the start', async () => {
    const { texts, rehearsals } = await offer({ bot: 'GPTBot' });
    expect(refuses(texts, 'Mozilla/5.0 (compatible; PriceWatch/2.0; not GPTBot/1.2)')).toBe(false);
    expect(rehearsals.nginx.spared).toEqual([
      { kind: 'agents', count: 1, examples: ['PriceWatch'] },
    ]);
  });

  test('knows what a renamed bot really is', async () => {
    expect(await offer({ bot: 'Big G' })).toMatchObject({
      fixes: [],
      cost: expect.stringContaining('search engine'),
    });
    const { rehearsals } = await offer({ bot: 'Chatty' });
    expect(rehearsals.nginx.bystanders).toEqual([{ kind: 'visits', count: 3, examples: [] }]);
  });

  test('says so where it cannot spare people', async () => {
    const { rehearsals } = await offer({ bot: 'Old scraper' });
    expect(rehearsals.nginx.bystanders).toEqual([
      { kind: 'people', count: 4, examples: [OLD_CHROME] },
    ]);
  });
});

describe('a bot that ignores robots.txt', () => {
  const robots = 'User-agent: *\nDisallow: /private/\n';
  const SEARCH_BOT = { ip: '20.42.10.177', agent: 'Mozilla/5.0 (compatible; OAI-SearchBot/1.0)' };
  const log = [
    times(12, (i) => ({ ...SEARCH_BOT, url: `/private/${i}` })),
    times(7, { url: '/a', referer: 'https://chatgpt.com/' }),
  ];

  test('is not refused for what may be an impostor’s doing', async () => {
    expect(await findingOf('robots-txt-ignored', log, { robots })).toMatchObject({
      fixes: null,
      requests: 12,
    });
  });

  test('is refused once verified, with the visits that it sends in view', async () => {
    const rangeLists = [
      { sourceId: 'oai-searchbot', prefixes: ['20.42.10.176/28'], date: '2026-03-01' },
    ];
    const found = await findingOf('robots-txt-ignored', log, { robots, rangeLists });
    expect(found.texts.robots).toBeUndefined();
    expect(found.advice).toContain('7 visits');
    expect(found.rehearsals.nginx.bystanders).toEqual([{ kind: 'visits', count: 7, examples: [] }]);
  });
});

describe('a fix by path', () => {
  const closed = async (rule, requests) =>
    (await findingOf(rule, requests))?.texts?.cloudflare.match(/(?<= eq ")[^"]+/g);
  const scanner = { ip: '203.0.113.66', bytes: 300 };

  test.each([
    ['/.well-known/.env', '/.well-known/.env'],
    ['/static/../.git/config', '/.git'],
    ['//app/%2egit/HEAD', '/app/.git'],
    ['/.aws/credentials', '/.aws'],
    ['/backup.zip?x=1', '/backup.zip'],
  ])('for %s closes %s', async (url, path) => {
    const found = await findingOf('exposed-secret', [
      { ...scanner, url },
      { url: '/downloads/backup.zip' },
    ]);
    expect(found.texts.cloudflare.match(/(?<= eq ")[^"]+/g)).toEqual([path]);
    expect(found.rehearsals.nginx).toMatchObject({ stopped: 1, bystanders: [] });
  });

  test('is not offered for a page that was asked for a secret in its query', async () => {
    expect(
      await findingOf('exposed-secret', [{ ...scanner, url: '/index.php?file=/.env' }]),
    ).toBeUndefined();
  });

  test('closes XML-RPC only if nothing else uses it', async () => {
    const post = { url: '/xmlrpc.php', method: 'POST' };
    const guesses = times(25, { ...scanner, ...post, url: '//xmlrpc.php' });
    expect(await closed('password-guessing', guesses)).toEqual(['/xmlrpc.php']);
    const jetpack = { ...post, agent: 'Jetpack by WordPress.com' };
    expect(await findingOf('password-guessing', [guesses, jetpack])).toMatchObject({ fixes: null });
  });
});

describe('the fix of a trap', () => {
  const facet = (i) =>
    `/filter/${times(1 + (i % 5), (k) => `f${(i * (k + 3) + k * (i >> 3)) % 97}`).join(',')}`;
  const log = [
    times(300, (i) => ({ ...REAL_GOOGLE, at: i, url: facet(i) })),
    { url: '/filter/f1,f2', referer: 'https://www.google.com/' },
  ];

  test('stops the finding’s own examples, and spares the URL that brings a visit', async () => {
    const { examples, texts, rehearsals } = await findingOf('crawl-trap', log);
    expect(texts.robots).toMatch(/\nDisallow: \/filter\/\*,\*,$/);
    expect(examples.split('\n').filter((url) => url.split(',').length < 3)).toEqual([]);
    expect(rehearsals.robots).toMatchObject({
      stopped: 180,
      spared: [{ kind: 'visits', count: 1, examples: ['/filter/f1,f2'] }],
    });
  });

  test.each([
    ['has it already', 'Disallow: /filter/'],
    ['would outrank it', 'Allow: /filter/f*,f*,f'],
  ])('is not offered if robots.txt %s', async (_, rule) => {
    expect(await findingOf('crawl-trap', log, { robots: `User-agent: *\n${rule}` })).toMatchObject({
      fixes: null,
    });
  });
});
