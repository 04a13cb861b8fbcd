import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CATALOGUE } from '../../bots/catalogue/index.ts';
import { classifyAgent } from '../../bots/classify.ts';
import { aboutBot } from '../../bots/naming/about.ts';
import { productTokenOf } from '../../bots/naming/product-token.ts';
import { RANGE_SOURCES } from '../../bots/ranges/sources.ts';
import { robotsPolicyOf } from '../../bots/robots-policy.ts';
import { compileRules } from '../../bots/rules/compile.ts';
import { VERIFIERS_BY_ID } from '../../bots/verification/verifiers.ts';
import { android, GOOGLEBOT, GOOGLEBOT_PHONE, iphone, WINDOWS_CHROME } from './agents.ts';

const PEOPLE = [
  WINDOWS_CHROME,
  android('CUBOT KINGKONG 9'),
  android('CUBOT_X30 Build/QP1A'),
  android('Pixel 8 Build/AP3A.240617.008'),
  android('Wiko Fever'),
  android('Google TV Streamer Build/UTT3'),
  `${android('SM-A536B')} SogouMSE,SogouMobileBrowser/5.30.8`,
  `${android('SM-A536B Build/UP1A; wv')} [Pinterest/Android]`,
  `${android('SM-A536B Build/UP1A; wv')} [FB_IAB/FB4A;FBAV/450.0.0.42.110;] MetaIAB Facebook`,
  `${android('Pixel 8 Build/UP1A; wv')} Instagram 320.0.0.42 Android (34/14; 420dpi; Google; Pixel 8; en_US)`,
  `${android('SM-A536B Build/UP1A; wv')} WhatsApp/2.24.1`,
  iphone('Mobile/15E148 PayPal/8.60'),
  iphone('Mobile/15E148 [FBAN/FBIOS;FBDV/iPhone14,5;FBCR/Mobile.com]'),
  iphone('GSA/310.0.619 Mobile/15E148 Safari/604.1'),
  'Mozilla/5.0 (SMART-TV; Linux; Tizen 6.0) AppleWebKit/537.36 (KHTML, like Gecko) 76.0.3809.146/6.0 TV Safari/537.36',
  'Mozilla/5.0 (compatible; MSIE 9.0; Windows NT 6.1; Trident/5.0; chromeframe/26.0.1410.64)',
  'Opera/9.80 (Linux armv6l; U; NETRANGEMMH;HbbTV/1.1.1;CE-HTML/1.0;Acme TV1; en) Presto/2.10.250 Version/11.60',
  'Opera/9.80 (Linux mips; U; CE-HTML/1.0 NETTV/3.0.1;; en) Presto/2.6.33 Version/10.60',
  'HbbTV/1.1.1 (;;;;) Mozilla/5.0 (compatible; ANTGalio/3.0.2; Linux2.6.18)',
  'Mozilla/5.0 (Linux; SmartTV/2.0; Acme) AppleWebKit/537.36 (KHTML, like Gecko)',
  'Lynx/2.8.9rel.1 libwww-FM/2.14 SSL-MM/1.4.1',
  'w3m/0.5.3',
  'Dillo/3.1.1',
  '[FBAN/FB4A;FBAV/450.0.0.42.110;FBDM/{density=2.75,width=1080,height=2400};FBPN/com.facebook.katana;FBDV/Pixel 8;]',
  '[FBAN/Orca-Android;FBAV/440.0.0.30.352;FBPN/com.facebook.orca;FBDV/SM-A536B;]',
  'Instagram 320.0.0.42.101 Android (34/14; 420dpi; 1080x2400; Google/google; Pixel 8; shiba; en_US)',
  'com.google.android.youtube/19.09.37 (Linux; U; Android 14; en_US; Pixel 8 Build/UP1A) gzip',
  `${android('SM-A536B Build/UP1A; wv')} MicroMessenger/8.0.47 Process/tools NetType/WIFI`,
  `${android('SM-A536B Build/UP1A; wv')} [com.acme.shop/3.1]`,
  iphone('Mobile/15E148 AcmeNews/7.2'),
  iphone('AppleNews/607 Version/2.0'),
  android('S308 Build/CUBOT'),
  'SonyEricssonW995/R1 Browser/NetFront/3.4 Profile/MIDP-2.1 Configuration/CLDC-1.1 JavaPlatform/JP-8.4',
  'Hybridcast/1.0 (;000000;ACMETV1;2;2;)',
  'Roku/DVP-12.5 (12.5.0.4178)',
];

describe('the catalogue', () => {
  test.each(CATALOGUE)('names $name by its examples', (bot) => {
    const { name, category, operator = null, verifier = null } = bot;
    expect(bot.examples).not.toHaveLength(0);
    for (const example of bot.examples) {
      expect(classifyAgent(example)).toMatchObject({
        name,
        category,
        operator,
        verifier,
        matchedBy: { source: 'catalogue' },
      });
    }
  });

  test('verifies a bot only by its own operator, with a list that exists', () => {
    for (const bot of CATALOGUE) {
      if (bot.verifier) expect(VERIFIERS_BY_ID.get(bot.verifier)?.operator).toBe(bot.operator);
    }
    for (const { sourceId, operator } of VERIFIERS_BY_ID.values()) {
      if (sourceId)
        expect(RANGE_SOURCES.find(({ id }) => id === sourceId)?.operator).toBe(operator);
    }
  });
});

describe('classifyAgent', () => {
  test.each([
    [GOOGLEBOT_PHONE, 'Googlebot', 'search'],
    [GOOGLEBOT.toUpperCase(), 'Googlebot', 'search'],
    [GOOGLEBOT.replaceAll(' ', '+'), 'Googlebot', 'search'],
    ['Googlebot/2.1 Googlebot-Image/1.0', 'Googlebot-Image', 'search'],
    ['python-requests/2.31 GPTBot/1.0', 'GPTBot', 'ai-training'],
    ['AcmeBot/1.0 (like Googlebot/2.1)', 'AcmeBot', 'unknown'],
    ['AcmeBot/1.0 (+https://acme.example/googlebot)', 'AcmeBot', 'unknown'],
    ['NotGooglebot/1.0', 'NotGooglebot', 'unknown'],
    ['Mozilla/5.0 (compatible; Cliqzbot/3.0)', 'Cliqzbot', 'search'],
    ['Blogtrottr/2.0 python-requests/2.31', 'Blogtrottr', 'feed'],
    [`${WINDOWS_CHROME} GTmetrix`, 'GTmetrix', 'monitor'],
    ['Dart/3.5 (dart:io)', 'Dart', 'unknown'],
    ['Mozilla/5.0 (compatible; Zorblat; +https://zorblat.example)', 'Zorblat', 'unknown'],
    ['ZorbCrawler', 'ZorbCrawler', 'unknown'],
    ['Mozilla/5.0 (SMART-TV; Linux) ZorbBot/1.0', 'ZorbBot', 'unknown'],
    ['Nokia6680/1.0 (+https://acme.example)', 'Unknown bot', 'unknown'],
    ['qwxzkjhv', 'Unknown bot', 'unknown'],
    ['a8f3c91d7e2b/1.0', 'Unknown bot', 'unknown'],
    ['Google/1.0 (+https://acme.example)', 'Unknown bot', 'unknown'],
    ['Mozilla/5.0 (like Googlebot/2.1)', 'Unknown bot', 'unknown'],
    [`${WINDOWS_CHROME} (+https://acme.example/about)`, 'Unknown bot', 'unknown'],
    [
      `${WINDOWS_CHROME} (compatible; Google-GeminiNotebook)`,
      'Google-GeminiNotebook',
      'ai-assistant',
    ],
    ['MistralAI-Index/1.0', 'MistralAI-Index', 'ai-search'],
    ['MistralAI-Training/1.0', 'MistralAI-Training', 'ai-training'],
    ['Mozilla/5.0 (compatible; Google-CWS)', 'Google-CWS', 'other'],
    ['GoogleMessages', 'GoogleMessages', 'social'],
    ['Google-Pinpoint', 'Google-Pinpoint', 'other'],
    ['Apache (internal dummy connection)', 'Apache', 'other'],
    ['Debian APT-HTTP/1.3 (1.0.1ubuntu2)', 'APT', 'library'],
    ['GRequests/0.10', 'GRequests', 'library'],
    ['Mozilla/5.0 (compatible; Ezooms/1.0; ezooms.bot@gmail.com)', 'Ezooms', 'seo'],
    ['YandexAdditional/3.0', 'YandexAdditional', 'ai-search'],
    ['YandexAdditionalBot/3.0', 'YandexAdditionalBot', 'ai-search'],
    ['Claude-Agent/1.0', 'Claude-Agent', 'ai-assistant'],
    ['DigitalOcean Uptime Probe 0.22.0', 'DigitalOcean Uptime Probe', 'monitor'],
    ['Hetzner_System_Monitoring', 'Hetzner System Monitoring', 'monitor'],
    ['Statping', 'Statping', 'monitor'],
    [
      'Mozilla/4.0 (compatible; Netcraft Web Server Survey)',
      'Netcraft Web Server Survey',
      'scanner',
    ],
    ['Mozilla/4.0 (compatible; Synapse)', 'Ararat Synapse', 'library'],
    ['Synapse (bot; +https://github.com/matrix-org/synapse)', 'Synapse', 'social'],
    [WINDOWS_CHROME.replace('Mozilla', 'Mozlila'), 'Mozlila', 'scanner'],
    [GOOGLEBOT.replace('Mozilla', 'Mozlila'), 'Googlebot', 'search'],
    ['', 'Unknown bot', 'unknown'],
    ['-', 'Unknown bot', 'unknown'],
  ])('%s is %s', (agent, name, category) => {
    expect(classifyAgent(agent)).toMatchObject({ name, category });
  });

  test.each(PEOPLE)('%s is a person', (agent) => {
    expect(classifyAgent(agent)).toBeNull();
  });

  test.each([
    ...['Mozila', 'Mozzila', 'Mozillia', 'Moziila', 'Mzoilla'].map((word) =>
      WINDOWS_CHROME.replace('Mozilla', word),
    ),
    android('SM-G892A Bulid/NRD90M; wv'),
    android('SM-G892A').replace('Mobile', 'Moblie'),
  ])('%s is a bot by its spelling', (agent) => {
    expect(classifyAgent(agent)?.matchedBy.pattern).toMatch(/^misspells/);
  });

  test.each([
    `${android('SM-A536B Build/UP1A; wv')} ZorbBot/1.0`,
    `${android('SM-A536B Build/UP1A; wv')} Zorb Monitor`,
    `Google-Zorb ${android('SM-A536B Build/UP1A; wv')}`,
    iphone('Mobile/15E148 Zorb (+https://zorb.example)'),
    '[FBAN/FB4A;FBAV/450.0.0.42.110;] ZorbCrawler',
    'Nokia6680/1.0 Profile/MIDP-2.0 (ops@zorb.example)',
  ])('%s is a bot, though it passes for an app or a phone', (agent) => {
    expect(classifyAgent(agent)).not.toBeNull();
  });

  test.each(['Google-Extended', 'Applebot-Extended', 'Claude-User (claude-code/2.1.0)'])(
    '%s is never verified',
    (agent) => {
      expect(classifyAgent(agent)).toMatchObject({ name: agent.split(' ')[0], verifier: null });
    },
  );

  test.each([
    ['Google-Agent', 'google-agents'],
    ['MistralAI-User/1.0', 'mistral-user'],
    ['MistralAI-Index/1.0', 'mistral-index'],
    ['Claude-Agent/1.0', 'claude-agent'],
    ['Storebot-Google/1.0', 'google-storebot'],
    ['meta-externalagent/1.1', 'meta'],
    ['facebookexternalhit/1.1', null],
    ['Pinterestbot/1.0', 'pinterest'],
    ['MicrosoftPreview/2.0', 'microsoft-preview'],
    ['AmazonAdBot/1.0', 'amazon-ads'],
  ])('%s has the verifier %s', (agent, verifier) => {
    expect(classifyAgent(agent)).toMatchObject({ verifier });
  });

  test('finds a name at either end of a huge agent', () => {
    const padding = 'a1 (;/'.repeat(11_000);
    expect(classifyAgent(`${padding} GPTBot/1.2`)?.name).toBe('GPTBot');
    expect(classifyAgent(`GPTBot/1.2 ${padding}`)?.name).toBe('GPTBot');
  });
});

describe('aboutBot', () => {
  test.each([
    ['Googlebot', 'google.com'],
    ['Googlebot-Image', 'google.com'],
    ['GPTBot', 'openai.com'],
    ['Cliqzbot', 'cliqz.com'],
  ])('describes %s and links to %s', (name, domain) => {
    expect(aboutBot(name)).toEqual({
      description: expect.any(String),
      url: expect.stringContaining(domain),
    });
  });

  test.each(['AcmeBot', 'https://acme.example/', 'constructor'])('knows nothing of %s', (name) => {
    expect(aboutBot(name)).toEqual({ description: null, url: null });
  });

  test('links a member of a family to the family’s page', () => {
    expect(aboutBot('YandexImages').url).toContain('yandex.');
  });

  test('leaves out a link that is no web address', () => {
    expect(aboutBot('Thinklab')).toMatchObject({ url: null });
  });
});

describe('productTokenOf', () => {
  test.each([
    ['Mozilla/5.0 (compatible; AcmeBot/2.1; +https://acme.example/bot)', 'AcmeBot'],
    ['AcmeBot/3.0', 'AcmeBot'],
    ['acme-fetcher-1.4.2', 'acme-fetcher'],
    ['Acme Price Watch 2.0 (ops@acme.example)', 'Acme Price Watch'],
    [`${android('SM-G960F')} Nimbus/4`, 'Nimbus'],
    [`${WINDOWS_CHROME} (+https://www.acme.example/about)`, 'acme.example'],
    ['Dart/3.5 (dart:io)', '^Dart'],
    ['Mozilla/5.0', '^Mozilla/5.0$'],
    [WINDOWS_CHROME.replace('Mozilla', 'Mozill'), '^Mozill/'],
    ['', '^-$'],
  ])('of %s is %s, which as a rule spares people', (agent, token) => {
    expect(productTokenOf(agent)).toBe(token);
    const rules = compileRules([{ pattern: token, verdict: 'person' }]);
    expect(PEOPLE.filter(rules.match)).toEqual([]);
  });

  test('always matches its own agent as a rule', () => {
    const piece = fc.oneof(
      fc.string(),
      fc.constantFrom(' ', '/', '^', '$', 'Mozilla/5.0', 'bot', 'http://a.b', 'Ünï'),
    );
    const agents = fc.array(piece, { maxLength: 200 }).map((pieces) => pieces.join(''));
    const property = fc.property(agents, (agent) => {
      const rules = compileRules([{ pattern: productTokenOf(agent), verdict: 'person' }]);
      expect(rules.match(agent)).not.toBeNull();
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });
});

test.each([
  ['Googlebot', ['Googlebot'], false, true],
  ['googlebot-image', ['Googlebot-Image', 'Googlebot'], false, true],
  ['Applebot', ['Applebot', 'Googlebot'], false, true],
  ['YandexBot', ['YandexBot', 'Yandex'], false, true],
  ['Baiduspider-image', ['Baiduspider-image', 'Baiduspider'], false, true],
  ['AdsBot-Google', ['AdsBot-Google'], true, true],
  ['APIs-Google', ['APIs-Google'], true, true],
  ['ChatGPT-User', ['ChatGPT-User'], false, false],
  ['FeedFetcher-Google', ['FeedFetcher-Google'], false, false],
  ['facebookexternalhit', ['facebookexternalhit'], false, false],
  ['Storebot-Google', ['Storebot-Google'], false, false],
  ['GPTBot', ['GPTBot'], false, true],
  ['Bytespider', ['Bytespider'], false, false],
  ['DeepSeekBot', ['DeepSeekBot'], false, false],
  ['LAIONDownloader', ['LAIONDownloader'], false, false],
  ['ISSCyberRiskCrawler', ['ISSCyberRiskCrawler'], false, false],
  ['Linguee Bot', ['Linguee Bot'], false, false],
  ['constructor', ['constructor'], false, false],
])('the robots.txt policy of %s', (name, tokens, ignoresWildcard, promisesToObey) => {
  expect(robotsPolicyOf(name)).toMatchObject({ tokens, ignoresWildcard, promisesToObey });
});
