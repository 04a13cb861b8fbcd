import { decode, encode, RECURSION_DESIRED } from '@dnsquery/dns-packet';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { createHandler } from '../../server/handler.ts';
import { parseDnsServer, socketResolver } from '../../server/node/dns-resolver.ts';
import { CROWDED, DNS_CASES, SKIP_DNS_TESTS, startDnsServer } from '../support/dns-server.ts';

const ENDPOINT = 'http://localhost/dns-query';
const helper = (resolveDns) =>
  createHandler({ hostNames: ['localhost'], resolveDns, rangeSources: [] });
const query = (type, name, extra = {}) =>
  encode({ id: 0, type: 'query', flags: RECURSION_DESIRED, questions: [{ type, name }], ...extra });
const post = (body, type = 'application/dns-message') =>
  new Request(ENDPOINT, { method: 'POST', body, headers: { 'content-type': type } });
const get = (body) => new Request(`${ENDPOINT}?dns=${Buffer.from(body).toString('base64url')}`);

describe.skipIf(SKIP_DNS_TESTS)('with a real DNS server', () => {
  let dns: Awaited<ReturnType<typeof startDnsServer>>;
  beforeAll(async () => {
    dns = await startDnsServer();
  });
  afterAll(() => dns.close());

  async function ask(type, name, send = post) {
    const response = await helper(socketResolver([dns]))(send(query(type, name)));
    expect(response.status).toBe(200);
    expect(response.headers.get('content-type')).toBe('application/dns-message');
    const { id, rcode, answers } = decode(new Uint8Array(await response.arrayBuffer()));
    expect(id).toBe(0);
    return { rcode, types: answers.map((a) => a.type), data: answers.map((a) => a.data) };
  }
  const reverse = (ip, send) =>
    ask('PTR', `${ip.split('.').reverse().join('.')}.in-addr.arpa`, send);

  const named = Object.entries(DNS_CASES).filter(([, { ip, name }]) => name && !ip.includes(':'));
  test.each(named)('%s goes to its name, and back if it should', async (_, entry) => {
    expect((await reverse(entry.ip)).data.at(-1)).toBe(entry.name);
    expect((await ask('A', entry.name)).data.includes(entry.ip)).toBe(entry.confirms);
  });

  test('GET answers as POST does', async () => {
    expect((await reverse('66.249.66.1', get)).data).toEqual(['crawl-66-249-66-1.googlebot.com']);
  });

  test('IPv6 goes to its name and back', async () => {
    const { ip, name } = DNS_CASES.googlebotIpv6;
    const nibbles = [...'20014860480100100000000000000001'].reverse().join('.');
    expect((await ask('PTR', `${nibbles}.ip6.arpa`)).data).toEqual([name]);
    expect((await ask('AAAA', name)).data).toEqual([ip]);
  });

  test('a delegated PTR keeps its CNAME', async () => {
    expect((await reverse(DNS_CASES.cname.ip)).types).toEqual(['CNAME', 'PTR']);
  });

  test.each([
    ['nxdomain', 'NXDOMAIN'],
    ['servfail', 'SERVFAIL'],
    ['timeout', 'SERVFAIL'],
  ])('%s arrives as %s inside an HTTP 200', async (key, rcode) => {
    expect(await reverse(DNS_CASES[key].ip)).toMatchObject({ rcode, data: [] });
  });

  test('an answer too large for UDP comes whole, over TCP', async () => {
    expect((await ask('A', CROWDED.name)).data.sort()).toEqual(CROWDED.ips.toSorted());
  });
});

describe('refusals', () => {
  const two = [
    { type: 'A', name: 'a.example' },
    { type: 'A', name: 'b.example' },
  ];
  test.each([
    ['a TXT query', post(query('TXT', 'a.example')), 400],
    ['an ANY query', get(query('ANY', 'a.example')), 400],
    ['two questions', post(query('A', '', { questions: two })), 400],
    ['a response', post(query('A', 'a.example', { type: 'response' })), 400],
    ['no query', new Request(ENDPOINT), 400],
    ['bad base64', new Request(`${ENDPOINT}?dns=*`), 400],
    ['a long body', post(new Uint8Array(2000)), 413],
    ['a long URL', get(new Uint8Array(2000)), 414],
    ['another type', post(query('A', 'a.example'), 'text/plain'), 415],
    ['another method', new Request(ENDPOINT, { method: 'DELETE' }), 405],
  ])('%s never reaches the resolver', async (_, request, status) => {
    const resolver = vi.fn();
    expect((await helper(resolver)(request)).status).toBe(status);
    expect(resolver).not.toHaveBeenCalled();
  });

  test('a damaged query is answered or refused, and never breaks the helper', async () => {
    const valid = query('PTR', '1.66.249.66.in-addr.arpa');
    const damage = fc.array(fc.tuple(fc.nat(valid.length - 1), fc.nat(255)), { maxLength: 4 });
    const property = fc.asyncProperty(damage, async (changes) => {
      const bytes = Uint8Array.from(valid);
      for (const [index, byte] of changes) bytes[index] = byte;
      const { status } = await helper(async (forwarded) => forwarded)(post(bytes));
      expect([200, 400]).toContain(status);
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

test.each([
  ['192.0.2.53', '192.0.2.53', 53],
  ['192.0.2.53:5353', '192.0.2.53', 5353],
  ['2001:db8::53', '2001:db8::53', 53],
  ['[2001:db8::53]:5353', '2001:db8::53', 5353],
  ['localhost:5353', '127.0.0.1', 5353],
])('--dns reads %s', (text, address, port) => {
  expect(parseDnsServer(text)).toEqual({ address, port });
});
