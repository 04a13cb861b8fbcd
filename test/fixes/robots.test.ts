import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { robotsPolicyOf } from '../../bots/robots-policy.ts';
import { robotsTextOf } from '../../src/reports/fixes/robots-text.ts';
import { robotsText } from '../../src/site/robots/amend.ts';
import { matcherFor } from '../../src/site/robots/matcher.ts';
import { parseRobots } from '../../src/site/robots/parse-robots.ts';

const SEARCH = ['Googlebot', 'Googlebot-Image', 'bingbot', 'Applebot', 'YandexBot'];
const BLOCKABLE = ['GPTBot', 'CCBot', 'AhrefsBot'];
const BOTS = [...SEARCH, ...BLOCKABLE, 'AdsBot-Google', 'AcmeBot', 'NobodyBot'];
const URLS = ['/', '/a', '/a/b', '/blog/x', '/shop?sort=up', '/filter/red,big', '/index.html'];
const TRAP = { patterns: ['/filter/', '/*?sort='], urls: ['/shop?sort=up', '/filter/red,big'] };

const shutOut = (bots) => ({ action: 'disallow', bots, patterns: null });
const DISALLOW_TRAP = { action: 'disallow', bots: null, patterns: TRAP.patterns };
const wholeFile = (fix, text) => robotsTextOf(fix, { robots: { text } });
const pastedAfter = (fix, text) => `${text}\n${robotsTextOf(fix, { robots: null }).text}`;

/** The URLs that each bot may fetch. */
function verdicts(text, bots = BOTS) {
  const robots = parseRobots(text);
  const allowedTo = (bot) =>
    URLS.filter((url) => matcherFor(robots, robotsPolicyOf(bot))(url).allowed);
  return Object.fromEntries(bots.map((bot) => [bot, allowedTo(bot)]));
}

const agent = fc.constantFrom('*', '*', ...BOTS.slice(0, -1), 'gptbot/1.0', 'Yandex', 'msnbot', '');
const path = fc.constantFrom('', '/', '/*', '/a', '/a/b', '/blog/', '/$', '/index.html');
const lineOf = (fields, value) =>
  fc.tuple(fc.constantFrom(...fields), value).map((parts) => parts.join(': '));
const OTHER_LINES = [
  '',
  '# note',
  'Crawl-delay: 10',
  'Sitemap: https://example.com/s.xml',
  'Content-Signal: ai-train=no',
];

function fileOf(agentFields, ruleFields) {
  const line = fc.oneof(
    lineOf(agentFields, agent),
    lineOf(ruleFields, path),
    fc.constantFrom(...OTHER_LINES),
  );
  return fc
    .tuple(fc.array(line, { maxLength: 14, size: 'max' }), fc.constantFrom('\n', '\r\n'))
    .map(([lines, end]) => lines.join(end));
}

const soundFile = fileOf(['User-agent', 'user-agent'], ['Allow', 'Disallow']);
/** With slips that only Google reads, so that crawlers disagree about its groups. */
const anyFile = fc.oneof(
  soundFile,
  fileOf(['User-agent', 'User-agents', 'useragent'], ['Allow', 'Disallow', 'Disallowed']),
);
const someBots = fc.subarray(BLOCKABLE, { minLength: 1 });
const holds = (...args) => fc.assert(fc.property(...args), { seed: 22, numRuns: 250 });

describe.each([
  ['the whole new file', (fix, text) => wholeFile(fix, text).text],
  ['lines pasted at the end', pastedAfter],
])('%s', (_, amended) => {
  test('changes the verdicts of the named bots alone', () =>
    holds(anyFile, someBots, (old, bots) => {
      const others = BOTS.filter((bot) => !bots.includes(bot));
      expect(verdicts(amended(shutOut(bots), old), others)).toEqual(verdicts(old, others));
    }));

  test('changes the verdicts on a trap’s URLs alone, and only to disallowed', () =>
    holds(anyFile, (old) => {
      const [before, after] = [verdicts(old), verdicts(amended(DISALLOW_TRAP, old))];
      const outside = (urls) => urls.filter((url) => !TRAP.urls.includes(url));
      for (const bot of BOTS) {
        expect(outside(after[bot])).toEqual(outside(before[bot]));
        expect(before[bot]).toEqual(expect.arrayContaining(after[bot]));
      }
    }));

  test.each(['Crawl-delay: 10', 'Sitemap: https://example.com/s.xml'])(
    'keeps Googlebot out of the new group when the file ends in "%s"',
    (last) => {
      const text = amended(shutOut(['GPTBot']), `User-agent: *\n${last}`);
      expect(verdicts(text, ['Googlebot', 'GPTBot'])).toEqual({ Googlebot: URLS, GPTBot: [] });
    },
  );

  test('blocks a bot that the file allowed', () => {
    const text = amended(shutOut(['GPTBot']), 'User-agent: GPTBot\nAllow: /\n');
    expect(verdicts(text, ['GPTBot'])).toEqual({ GPTBot: [] });
  });
});

describe('the whole new file', () => {
  test('shuts the named bots out of everything', () =>
    holds(soundFile, someBots, (old, bots) => {
      expect(Object.values(verdicts(wholeFile(shutOut(bots), old).text, bots)).flat()).toEqual([]);
    }));

  test('keeps each search crawler from a trap, whichever group it reads', () =>
    holds(soundFile, (old) => {
      const allowed = Object.values(verdicts(wholeFile(DISALLOW_TRAP, old).text, SEARCH)).flat();
      expect(allowed.filter((url) => TRAP.urls.includes(url))).toEqual([]);
    }));

  test('takes out what was said to the bot alone, and shows the difference', () => {
    const old = `# Ours
User-agent: *
Disallow: /cart
Disallow: /login
Disallow: /search

User-agent: GPTBot
Crawl-delay: 5
Allow: /blog/
Sitemap: https://example.com/s.xml
User-agent: CCBot
User-agent: gptbot
Disallow: /a
`;
    expect(wholeFile(shutOut(['GPTBot']), old)).toEqual({
      text: `# Ours
User-agent: *
Disallow: /cart
Disallow: /login
Disallow: /search

Sitemap: https://example.com/s.xml
User-agent: CCBot
Disallow: /a

User-agent: GPTBot
Disallow: /
`,
      difference: [
        '  …',
        '  Disallow: /search',
        '  ',
        '- User-agent: GPTBot',
        '- Crawl-delay: 5',
        '- Allow: /blog/',
        '  Sitemap: https://example.com/s.xml',
        '  User-agent: CCBot',
        '- User-agent: gptbot',
        '  Disallow: /a',
        '+ ',
        '+ User-agent: GPTBot',
        '+ Disallow: /',
      ].join('\n'),
    });
  });
});

test('log text stays text in a rule', () => {
  expect(robotsText('a b#c*d$\ne')).toBe('a%20b%23c%2Ad%24%0Ae');
});
