import { describe, expect, test } from 'vitest';
import { cdnNamed } from '../../bots/cdns.ts';
import { serverTexts } from '../../src/reports/fixes/servers/server-texts.ts';
import { ANYONE, addresses, agents, LONG_CASES, refusal } from './server-cases.ts';

const SERVERS = ['nginx', 'apache', 'caddy'];
const placesOf = (fix) => Object.keys(serverTexts(fix));

test('a refusal is for Cloudflare too, and a restoration is not', () => {
  expect(placesOf(refusal(agents(['GPTBot'])))).toEqual([...SERVERS, 'cloudflare']);
  expect(placesOf({ action: 'restore', cdn: null })).toEqual(SERVERS);
});

test.each([
  ['everyone everywhere', refusal(ANYONE)],
  ['no agents', refusal(agents([]), ['/a'])],
  ['unusable agents', refusal(agents(['', ' ', 'a\nb', '\ud800']), ['/a'])],
  ['only unusable exceptions', refusal(agents(['Ruby'], ['']))],
  ['non-addresses', refusal(addresses('all', '', '1.2.3.0/24', 'fe80::1%eth0', '1.2.3'), ['/a'])],
  ['no paths', refusal(agents(['GPTBot']), [])],
  ['unusable paths', refusal(addresses('1.2.3.4'), ['/', '//', '', 'a', '/a\0', '/a/../b', '/.'])],
])('there is no rule for %s', (_name, fix) => {
  expect(serverTexts(fix)).toEqual({});
});

test('values are spelled one way, and given once', () => {
  const given = refusal(addresses('::ffff:1.2.3.4', '1.2.3.4', '2001:DB8:0::1'), ['/a/', '/a']);
  const plain = refusal(addresses('1.2.3.4', '2001:db8::1'), ['/a']);
  expect(serverTexts(given)).toEqual(serverTexts(plain));
});

test('a server that could not load its text is left out', () => {
  expect(placesOf(LONG_CASES['many addresses'].fix)).toEqual(SERVERS);
  expect(placesOf(refusal(agents(['a'.repeat(5000)])))).toEqual(['apache', 'caddy']);
  expect(placesOf(refusal(agents(['a'.repeat(9000)])))).toEqual(['caddy']);
});

test('Fastly’s lines say how to reset its header', () => {
  for (const text of Object.values(serverTexts({ action: 'restore', cdn: cdnNamed('Fastly') }))) {
    expect(text).toMatch(/^# +set req\.http\.Fastly-Client-IP = client\.ip;$/m);
  }
});

describe('Cloudflare’s expression', () => {
  const expressionOf = (clients, paths) => serverTexts(refusal(clients, paths)).cloudflare;

  test('keeps anchors and exceptions, and log text as text', () => {
    const patterns = [
      { text: 'Ruby', atStart: true },
      { text: 'Scan', atEnd: true },
      { text: 'Node', atStart: true, atEnd: true },
    ];
    expect(expressionOf(agents(patterns, ['É"B\\']))).toBe(
      '(starts_with(lower(http.user_agent), "ruby") or ends_with(lower(http.user_agent), "scan")' +
        ' or lower(http.user_agent) eq "node")' +
        ' and not (lower(http.user_agent) contains "É\\"b\\\\")' +
        ' and http.request.uri.path ne "/robots.txt"',
    );
  });

  test('matches paths from the root', () => {
    expect(expressionOf(addresses('1.2.3.4', '2001:db8::1'), ['/.git'])).toBe(
      'ip.src in {1.2.3.4 2001:db8::1} and ' +
        '(http.request.uri.path eq "/.git" or starts_with(http.request.uri.path, "/.git/"))',
    );
  });

  test('spells paths as they are sent', () => {
    const expression = expressionOf(ANYONE, ['/é"a+b']);
    expect(expression).toContain('eq "/%C3%A9%22a+b"');
    expect(expression).toContain('eq "/%C3%A9%22a%2Bb"');
  });
});
