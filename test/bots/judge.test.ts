import { describe, expect, test } from 'vitest';
import type { DnsResult } from '../../bots/dns/result.ts';
import { createJudge, type Evidence } from '../../bots/verification/judge.ts';
import { verifierUsesDns } from '../../bots/verification/verifiers.ts';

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
  { ip = IP as string | null, time = '2026-08-21T12:00Z' } = {},
) {
  return createJudge({ lists: [], dns: new Map(), trustedProxies: [], ...evidence })(
    ip,
    verifier,
    Date.parse(time),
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
    ['2026-08-13T23:59:59Z', 'unconfirmed'],
    ['2026-08-14T00:00:00Z', 'spoofed'],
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
