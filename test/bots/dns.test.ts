import { expect, test } from 'vitest';
import { type LookUpOptions, lookUpAddresses } from '../../bots/dns/look-up.ts';
import { type DnsResult, isConclusive } from '../../bots/dns/result.ts';
import { type Reply, SERVFAIL, startDohServer, TRUNCATED } from './doh-server.ts';

const IP = '192.0.2.1';
const PTR = 'PTR 1.2.0.192.in-addr.arpa';
const MANY = Array.from({ length: 30 }, (_, index) => `192.0.2.${index}`);

const records = (...lines: string[]): Reply => ({
  records: lines.map((line) => line.split(' ') as [string, string]),
});

async function lookUp(
  script: Record<string, Reply[]>,
  addresses = [IP],
  options: Partial<LookUpOptions> = {},
) {
  const server = await startDohServer(script);
  const results: DnsResult[] = [];
  await lookUpAddresses(addresses, {
    resolverUrl: server.url,
    signal: new AbortController().signal,
    onResult: (result) => results.push(result),
    retryDelayMs: 1,
    ...options,
  });
  return { ...server, results, result: results[0] };
}

test('checks each of several names, and sends nothing but the question', async () => {
  const { result, requests } = await lookUp({
    [PTR]: [
      records('PTR Good.Example', 'PTR other.example', 'PTR gone.example', 'PTR broken.example'),
    ],
    'A good.example': [records('CNAME pool.example', 'A 192.0.2.9', `A ${IP}`)],
    'A other.example': [records('A 192.0.2.9')],
    'A broken.example': [SERVFAIL],
  });
  expect(result).toEqual({
    address: IP,
    checkedAt: expect.stringMatching(/^\d{4}-.*Z$/),
    status: 'answered',
    names: [
      { name: 'good.example', resolvesBack: true },
      { name: 'other.example', resolvesBack: false },
      { name: 'gone.example', resolvesBack: false },
      { name: 'broken.example', resolvesBack: null },
    ],
  });
  expect(isConclusive(result)).toBe(false);
  expect(requests[0]).toMatchObject({ id: 0, headers: { accept: 'application/dns-message' } });
  expect(requests[0].headers).not.toHaveProperty('referer');
});

test.each([
  ['in one answer', { [PTR]: [records('CNAME 1.sub.example', 'PTR a.example')] }],
  [
    'left to us',
    { [PTR]: [records('CNAME 1.sub.example')], 'PTR 1.sub.example': [records('PTR a.example')] },
  ],
])('follows a CNAME %s', async (_, script) => {
  const { result } = await lookUp({ ...script, 'A a.example': [records(`A ${IP}`)] });
  expect(result).toMatchObject({ names: [{ name: 'a.example', resolvesBack: true }] });
});

test('looks up IPv6 as in RFC 3596, section 2.5', async () => {
  const zone = 'b.a.9.8.7.6.5.0.4.0.0.0.3.0.0.0.2.0.0.0.1.0.0.0.0.0.0.0.1.2.3.4.ip6.arpa';
  const { result } = await lookUp(
    {
      [`PTR ${zone}`]: [records('PTR a.example')],
      'AAAA a.example': [records('AAAA 4321::1:2:3:4:567:89ab')],
    },
    ['4321:0:1:2:3:4:567:89AB'],
  );
  expect(result).toMatchObject({ names: [{ name: 'a.example', resolvesBack: true }] });
});

test('NXDOMAIN is an answer', async () => {
  const { result } = await lookUp({});
  expect(result).toMatchObject({ status: 'answered', names: [] });
  expect(isConclusive(result)).toBe(true);
});

test.each<[string, Reply, number]>([
  ['SERVFAIL', SERVFAIL, 3],
  ['cut short', TRUNCATED, 3],
  ['HTTP 503', { status: 503 }, 3],
  ['HTTP 404', { status: 404 }, 1],
  ['not a DNS answer', { status: 200, body: '<html>Sign in to this network</html>' }, 1],
])('"%s" is a failure, not a missing name', async (error, reply, attempts) => {
  const { result, requests } = await lookUp({ [PTR]: [reply] });
  expect(result).toMatchObject({ status: 'failed', error: expect.stringContaining(error) });
  expect(requests).toHaveLength(attempts);
});

test('gives up on a silent resolver', async () => {
  const { result } = await lookUp({ [PTR]: ['silence'] }, [IP], { timeoutMs: 50 });
  expect(result).toMatchObject({ status: 'failed', error: expect.stringContaining('in time') });
});

test('gives up on a loop of aliases', async () => {
  const loop = [records('CNAME loop.example')];
  const { result } = await lookUp({ [PTR]: loop, 'PTR loop.example': loop });
  expect(result.status).toBe('failed');
});

test('waits as long as a 429 asks, then tries again', async () => {
  const { result, requests } = await lookUp({ [PTR]: [{ status: 429 }, records()] });
  expect(result.status).toBe('answered');
  expect(requests[1].at - requests[0].at).toBeGreaterThanOrEqual(1000);
});

test('asks once for each address, a few at a time', async () => {
  const { results, load } = await lookUp({}, [...MANY, ...MANY], { concurrency: 3 });
  expect(results.map(({ address }) => address).sort()).toEqual(MANY.toSorted());
  expect(load.peak).toBeLessThanOrEqual(3);
});

test('reports nothing once aborted', async () => {
  const controller = new AbortController();
  const seen: DnsResult[] = [];
  const onResult = (result: DnsResult) => {
    seen.push(result);
    controller.abort();
  };
  await expect(lookUp({}, MANY, { signal: controller.signal, onResult })).rejects.toMatchObject({
    name: 'AbortError',
  });
  expect(seen).toHaveLength(1);
});
