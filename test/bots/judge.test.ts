import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { DnsResult } from '../../bots/dns/result.ts';
import { HOSTING_ASNS } from '../../bots/networks/hosting.ts';
import { sourceForFileName } from '../../bots/ranges/sources.ts';
import { createJudge, type Evidence } from '../../bots/verification/judge.ts';
import { VERIFIERS_BY_ID, verifierUsesDns } from '../../bots/verification/verifiers.ts';

const IP = '203.0.113.9';
const checked = { address: IP, checkedAt: '2026-08-21T00:00:00Z' };

const list = (sourceId: string, prefix: string, date: string | null = '2026-08-21') => ({
  sourceId,
  prefixes: [prefix],
  date,
});
const dnsOf = (result: DnsResult) => new Map([[IP, result]]);
const named = (names: Record<string, boolean | null>) =>
  dnsOf({
    ...checked,
    status: 'answered',
    names: Object.entries(names).map(([name, resolvesBack]) => ({ name, resolvesBack })),
  });

function judge(
  verifier: string | null,
  evidence: Partial<Evidence>,
  { ip = IP as string | null, time = '2026-08-21T12:00Z', asn = null } = {},
) {
  return createJudge({ lists: [], dns: new Map(), trustedProxies: [], ...evidence })(
    ip,
    verifier,
    Date.parse(time),
    asn,
  );
}

describe('by list', () => {
  test('a listed address is verified, whatever DNS says, by the nearest list that holds it', () => {
    const lists = [
      list('google-common', IP, null),
      list('google-common', IP, '2026-01-01'),
      list('google-common', IP, '2026-07-01'),
    ];
    expect(judge('google-common', { lists, dns: named({}) })).toEqual({
      verification: 'verified',
      reason: 'In Google’s list of 2026-07-01.',
      hostname: null,
    });
  });

  test.each([
    ['2026-08-20T23:59:59Z', 'unconfirmed'],
    ['2026-08-21T00:00:00Z', 'spoofed'],
    ['2026-08-28T23:59:59Z', 'spoofed'],
    ['2026-08-29T00:00:00Z', 'unconfirmed'],
  ])('an unlisted address at %s is %s', (time, verification) => {
    const verdict = judge('gptbot', { lists: [list('gptbot', '192.0.2.0/24')] }, { time });
    expect(verdict).toMatchObject({ verification, reason: expect.stringContaining('2026-08-21') });
  });

  test.each([
    ['no list', 'gptbot', []],
    ['an undated list', 'gptbot', [list('gptbot', '192.0.2.0/24', null)]],
    ['another bot’s list', 'gptbot', [list('chatgpt-user', IP)]],
    [
      'a list, where DNS could still vouch',
      'google-common',
      [list('google-common', '192.0.2.0/24')],
    ],
  ])('nobody is accused by %s', (_, verifier, lists) => {
    expect(judge(verifier, { lists }).verification).toBe('unconfirmed');
  });

  test('Common Crawl’s IPv6 addresses go by list alone', () => {
    const lists = [list('ccbot', '192.0.2.0/24')];
    expect(judge('ccbot', { lists }, { ip: '2001:db8::1' }).verification).toBe('spoofed');
    expect([verifierUsesDns('ccbot', IP), verifierUsesDns('ccbot', '2001:db8::1')]).toEqual([
      true,
      false,
    ]);
  });
});

describe('by DNS', () => {
  test.each([
    [{ 'crawl-1.googlebot.com': true }, 'verified'],
    [{ 'a.example': true, 'Crawl-1.Googlebot.com.': true }, 'verified'],
    [{ 'crawl-1.googlebot.com': false }, 'spoofed'],
    [{ 'crawl-1.googlebot.com': false, 'a.example': true }, 'spoofed'],
    [{ 'googlebot.com.evil.example': true }, 'spoofed'],
    [{ 'notgooglebot.com': true }, 'spoofed'],
    [{ '9.bc.googleusercontent.com': true }, 'spoofed'],
    [{ 'a.example': null }, 'spoofed'],
    [{}, 'spoofed'],
    [{ 'crawl-1.googlebot.com': false, 'crawl-2.googlebot.com': null }, 'unconfirmed'],
  ])('Googlebot at %j is %s', (names, verification) => {
    expect(judge('google-common', { dns: named(names) }).verification).toBe(verification);
  });

  test('the host name shown is the one that decided', () => {
    const dns = named({ 'a.example': true, 'spider.yandex.com': true });
    expect(judge('yandex', { dns })).toMatchObject({
      verification: 'verified',
      hostname: 'spider.yandex.com',
    });
  });

  test.each([
    ['a failure', 'yandex', dnsOf({ ...checked, status: 'failed', error: 'SERVFAIL' })],
    ['a mismatch that Ahrefs allows', 'ahrefs', named({ 'a.ahrefs.com': false })],
    ['DNS, where the operator has none', 'gptbot', named({})],
  ])('nobody is accused by %s', (_, verifier, dns) => {
    expect(judge(verifier, { dns }).verification).toBe('unconfirmed');
  });
});

test.each([
  ['no known way', null, IP, {}],
  ['no address', 'gptbot', null, {}],
  ['host name', 'google-common', 'crawl-1.googlebot.com', {}],
  ['private', 'gptbot', '10.0.0.1', {}],
  ['proxy', 'bing', IP, { trustedProxies: ['203.0.113.0/24'], dns: named({}) }],
  ['proxy', 'gptbot', IP, { lists: [list('cloudflare-v4', IP), list('gptbot', '192.0.2.0/24')] }],
])('is unverifiable: %s', (reason, verifier, ip, evidence) => {
  expect(judge(verifier, evidence, { ip })).toMatchObject({
    verification: 'unverifiable',
    reason: expect.stringContaining(reason),
  });
});

test.each([
  [{ seen: '2027-03-01' }, '2027-03-08T23:00Z', 'spoofed'],
  [{ seen: '2027-03-01' }, '2027-03-09T00:00Z', 'unconfirmed'],
  [{ seen: '2027-03-01' }, '2026-08-20T23:00Z', 'unconfirmed'],
  [{ seen: '2027-03-01', date: null }, '2027-03-01T00:00Z', 'spoofed'],
  [{ seen: '2027-03-01', date: null }, '2027-02-28T00:00Z', 'unconfirmed'],
  [{ changedMidDay: true }, '2026-08-21T01:00Z', 'unconfirmed'],
  [{ changedMidDay: true }, '2026-08-22T01:00Z', 'spoofed'],
])('by an edition with %j, an unlisted address at %s is %s', (dating, time, verification) => {
  const lists = [{ ...list('gptbot', '192.0.2.0/24'), ...dating }];
  expect(judge('gptbot', { lists }, { time }).verification).toBe(verification);
});

test.each([
  ['google-common', 'google-proxy-203-0-113-9.google.com', 'unconfirmed'],
  ['google-common', '203-0-113-9.gae.googleusercontent.com', 'unconfirmed'],
  ['google-special', 'rate-limited-proxy-203-0-113-9.google.com', 'verified'],
  ['google-special', 'google-proxy-203-0-113-9.google.com', 'unconfirmed'],
  ['google-fetchers', 'google-proxy-203-0-113-9.google.com', 'verified'],
  ['google-fetchers', '203-0-113-9.gae.googleusercontent.com', 'unconfirmed'],
  ['amazonbot', '203-0-113-9.crawl.amazonbot.amazon', 'verified'],
  ['amazonbot', 'a.example', 'unconfirmed'],
  ['petal', 'petalbot-203-0-113-9.petalsearch.com', 'verified'],
  ['petal', 'petalbot-203-0-113-9.aspiegel.com', 'verified'],
  ['petal', 'petalbot.notaspiegel.com', 'spoofed'],
  ['pinterest', 'crawl-203-0-113-9.pinterest.com', 'verified'],
  ['microsoft-preview', 'msnbot-203-0-113-9.search.msn.com', 'verified'],
  ['amazon-ads', 'crawler-203-0-113-9.amazonadbot.com', 'verified'],
])('%s from %s is %s', (verifier, name, verification) => {
  expect(judge(verifier, { dns: named({ [name]: true }) }).verification).toBe(verification);
});

test.each([
  [32934, 'verified'],
  [64496, 'unconfirmed'],
  [null, 'unconfirmed'],
])('Meta’s crawler from AS %s is %s', (asn, verification) => {
  expect(judge('meta', {}, { asn }).verification).toBe(verification);
});

test.each([
  ['192.0.2.0', true, ['192.0.2.0/25', '192.0.2.128/25'], 'verified'],
  ['192.0.2.xxx', false, ['192.0.2.0/24'], 'verified'],
  ['192.0.2.0', true, ['192.0.2.0/27'], 'unverifiable'],
  ['192.0.2.0', false, ['192.0.2.0/27'], 'verified'],
  ['192.0.2.0', false, ['192.0.2.144/28'], 'unverifiable'],
  ['192.0.0.0', true, ['192.0.0.0/24'], 'unverifiable'],
  ['192.0.*.*', false, ['192.0.0.0/16'], 'verified'],
  ['2001:db8:7::', true, ['2001:db8::/32'], 'verified'],
  ['2001:db8:7::', false, ['2001:db8:7:1::/64'], 'unverifiable'],
])('%s, in a log that is shortened (%s), by %j is %s', (ip, isAnonymised, prefixes, verdict) => {
  const lists = [{ ...list('gptbot', ''), prefixes }];
  expect(judge('gptbot', { lists, isAnonymised }, { ip }).verification).toBe(verdict);
});

test('an address that any edition or confirmed name gives to the operator is never spoofed', () => {
  const verifier = fc.constantFrom(...VERIFIERS_BY_ID);
  const day = fc.integer({ min: 10, max: 28 }).map((number) => `2026-08-${number}`);
  const property = fc.property(
    verifier,
    fc.nat(),
    fc.boolean(),
    day,
    day,
    ([id, own], pick, byName, date, time) => {
      const siblings = [...VERIFIERS_BY_ID.values()].filter((it) => it.operator === own.operator);
      const { sourceId, domains } = siblings[pick % siblings.length];
      fc.pre(Boolean(byName ? domains : sourceId));
      const lacking = siblings.map((it) => list(it.sourceId, '192.0.2.0/24', time));
      const evidence = byName
        ? { lists: lacking, dns: named({ [`a.${domains[pick % domains.length]}`]: true }) }
        : { lists: [...lacking, list(sourceId, IP, date)], dns: named({}) };
      expect(judge(id, evidence, { time }).verification).not.toBe('spoofed');
    },
  );
  fc.assert(property, { seed: 1, numRuns: 400 });
});

describe('Storebot-Google, a special crawler from 4 December 2026', () => {
  const [BEFORE, AFTER] = ['2026-12-03T23:59:59Z', '2026-12-04T00:00:00Z'];

  test.each([
    [BEFORE, 'google-common', 'verified'],
    [BEFORE, 'google-special', 'unconfirmed'],
    [AFTER, 'google-common', 'unconfirmed'],
    [AFTER, 'google-special', 'verified'],
  ])('at %s, in the list %s and with no name, is %s', (time, sourceId, verification) => {
    const evidence = { lists: [list(sourceId, IP, '2026-12-01')], dns: named({}) };
    expect(judge('google-storebot', evidence, { time }).verification).toBe(verification);
  });

  test.each([
    [BEFORE, 'crawl-203-0-113-9.googlebot.com', 'verified'],
    [BEFORE, 'rate-limited-proxy-203-0-113-9.google.com', 'unconfirmed'],
    [BEFORE, 'a.example', 'spoofed'],
    [AFTER, 'rate-limited-proxy-203-0-113-9.google.com', 'verified'],
    [AFTER, 'google-proxy-203-0-113-9.google.com', 'unconfirmed'],
    [AFTER, 'a.example', 'spoofed'],
  ])('at %s, from %s, is %s', (time, name, verification) => {
    const dns = named({ [name]: true });
    expect(judge('google-storebot', { dns }, { time }).verification).toBe(verification);
  });
});

test('MistralAI-Index is verified by a list of its own', () => {
  const source = sourceForFileName('mistralai-index-ips.json');
  expect(source?.url).toBe('https://mistral.ai/mistralai-index-ips.json');
  expect(judge('mistral-index', { lists: [list(source.id, IP)] }).verification).toBe('verified');
});

test('Anthropic’s list can prove Claude-Agent, and casts no doubt on it', () => {
  expect(judge('claude-agent', { lists: [list('anthropic', IP)] }).verification).toBe('verified');
  const lists = [list('anthropic', '192.0.2.0/24')];
  expect(judge('claude-agent', { lists }, { asn: 64496 })).toMatchObject({
    verification: 'unconfirmed',
    reason: 'Not in Anthropic’s list of 2026-08-21.',
  });
});

test.each([
  ['google-common', 139190, false],
  ['anthropic', 401551, false],
  ['bing', 58593, false],
  ['gptbot', 58593, true],
  ['bing', 64496, true],
])('an open claim to %s from AS %s is called unlikely: %s', (verifier, asn, isUnlikely) => {
  expect(judge(verifier, {}, { asn }).reason.startsWith('Unlikely')).toBe(isUnlikely);
});

test('Linode, BytePlus, Alibaba Singapore and Zenlayer are hosting networks', () => {
  expect(HOSTING_ASNS).toEqual(expect.arrayContaining([63949, 150436, 134963, 21859]));
});
