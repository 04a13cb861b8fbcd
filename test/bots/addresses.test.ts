import { BlockList } from 'node:net';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chooseClient, isPrivateAddress, NetworkSet, parseNetwork } from '../../bots/addresses.ts';

test.each([
  [' 203.0.113.77/24 ', '203.0.113.0/24'],
  ['203.0.113.7', '203.0.113.7/32'],
  ['2001:DB8:0::1/32', '2001:db8::/32'],
  ['::ffff:203.0.113.0/120', '203.0.113.0/24'],
  ['0.0.0.0/0', '0.0.0.0/0'],
])('%s is the network %s', (text, cidr) => {
  expect(parseNetwork(text).cidr).toBe(cidr);
});

test.each([
  ['10', 'not an IP address'],
  ['256.0.0.1', 'not an IP address'],
  ['proxy.example', 'not an IP address'],
  ['10.0.0.0/33', 'from 0 to 32'],
  ['10.0.0.0/', 'from 0 to 32'],
  ['::/129', 'from 0 to 128'],
])('%s is refused', (text, message) => {
  expect(() => parseNetwork(text)).toThrow(message);
});

test.each([
  ['ipv4', fc.ipV4(), 32],
  ['ipv6', fc.ipV6().filter((ip) => !ip.startsWith(':')), 128],
] as const)('a set of %s networks agrees with Node’s BlockList', (family, address, width) => {
  const length = fc.oneof(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: width }));
  const property = fc.property(
    fc.array(fc.tuple(address, length)),
    fc.array(address),
    (networks, probes) => {
      const expected = new BlockList();
      for (const [start, bits] of networks) expected.addSubnet(start, bits, family);
      const set = new NetworkSet(networks.map((network) => network.join('/')));
      for (const ip of [...probes, ...networks.map(([start]) => start)]) {
        expect(set.has(ip)).toBe(expected.check(ip, family));
      }
    },
  );
  fc.assert(property, { seed: 1 });
});

test('private addresses are RFC 1918, loopback, link-local and unique-local', () => {
  const inside = [
    '10.1.2.3',
    '172.31.255.255',
    '192.168.0.1',
    '127.0.0.1',
    '169.254.1.1',
    '::1',
    'fe80::1',
    'fd00::1',
    '::ffff:10.0.0.1',
  ];
  const outside = [
    '172.32.0.0',
    '100.64.0.1',
    '203.0.113.1',
    '2001:db8::1',
    '0.0.0.1',
    'localhost',
  ];
  expect([...inside, ...outside].filter(isPrivateAddress)).toEqual(inside);
});

test.each([
  [['66.249.66.1', '203.0.113.9', '10.0.0.1'], '203.0.113.9'],
  [['203.0.113.9', '198.51.100.4', '127.0.0.1'], '203.0.113.9'],
  [['203.0.113.9', '100.64.0.1'], '100.64.0.1'],
  [['192.168.0.5', '10.0.0.1'], '192.168.0.5'],
  [['host.example', '10.0.0.1'], 'host.example'],
])('the client of %j is %s', (chain, client) => {
  expect(chooseClient(chain, new NetworkSet(['198.51.100.0/24']))).toBe(client);
});
