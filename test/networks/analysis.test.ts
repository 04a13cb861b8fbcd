import { afterEach, expect, test } from 'vitest';
import { exported, imported } from '../kept/support.ts';
import { times, where } from '../reports/support.ts';
import { analysisOf, filesOf } from '../support/analysis.ts';
import { GOOGLEBOT, line } from '../support/log-lines.ts';
import { TABLE } from './support.ts';

let analysis = null;
afterEach(() => analysis.close());

const logOf = (...requests) => `${requests.map(line).join('\n')}\n`;
const IPS = ['192.0.2.1', '192.0.2.200', '162.158.0.1', '2001:db8::1', '198.51.100.1, 10.0.0.1'];
const LOG = logOf(...IPS.map((ip, at) => ({ ip, url: `/${at}` })));
const EXPECTED = [
  [64496, 'HOME-NET', 'DE'],
  [null, null, null],
  [13335, 'Cloudflare', 'US'],
  [4200000000, 'SIX-NET', null],
  [24940, 'HETZNER-AS', 'DE'],
];

async function networks() {
  const rows = await analysis.sql('SELECT asn, network, country FROM requests ORDER BY url');
  return rows.map(Object.values);
}

test('a table fills the columns, and until then only a CDN is named', async () => {
  analysis = await analysisOf(LOG);
  expect((await networks()).flat().filter(Boolean)).toEqual(['Cloudflare']);
  expect(analysis.info.facts.hasNetworks).toBe(false);
  await analysis.learn({ networks: await analysis.store.keepNetworkTable(filesOf(TABLE)) });
  expect(await networks()).toEqual(EXPECTED);
  expect(analysis.info.facts.hasNetworks).toBe(true);
});

test('an analysis keeps its networks on a machine without the table', async () => {
  const original = await analysisOf(LOG, { networkTable: TABLE });
  const file = await exported(original);
  await original.store.dropNetworkTablesExcept(null);
  await original.close();
  analysis = await imported(file);
  expect(await networks()).toEqual(EXPECTED);
});

test('addresses that came while the table was away get their networks when it is back', async () => {
  analysis = await analysisOf(LOG, { networkTable: TABLE });
  await analysis.store.dropNetworkTablesExcept(null);
  await analysis.add({ 'later.log': logOf({ ip: '203.0.113.9', url: '/later' }) });
  expect(await networks()).toEqual([...EXPECTED, [null, null, null]]);
  await analysis.learn({ networks: await analysis.store.keepNetworkTable(filesOf(TABLE)) });
  expect(await networks()).toEqual([...EXPECTED, [32934, 'FACEBOOK', 'US']]);
});

test('the report divides a network’s requests, and a country filters', async () => {
  const log = logOf(
    { ip: '198.51.100.1' },
    { ip: '198.51.100.1', agent: 'curl/8.0' },
    { ip: '198.51.100.2', agent: GOOGLEBOT },
    { ip: '203.0.113.1' },
  );
  const dns = {
    '198.51.100.2': { status: 'answered', names: [{ name: 'a.example.net', resolvesBack: true }] },
  };
  const rangeLists = [
    { sourceId: 'google-common', prefixes: ['66.249.66.0/27'], date: '2026-10-14' },
  ];
  analysis = await analysisOf(log, { networkTable: TABLE, rangeLists, dns });
  expect(await analysis.report('networks', where('country=DE'))).toMatchObject([
    { network: 'HETZNER-AS', asn: 24940, requests: 3, ips: 2, people: 1, bots: 1, fakes: 1 },
  ]);
});

test('Meta’s crawler is verified by its network', async () => {
  const agent = 'meta-externalagent/1.1';
  const log = logOf({ ip: '203.0.113.1', agent }, { ip: '198.51.100.1', agent });
  analysis = await analysisOf(log, { networkTable: TABLE });
  const rows = await analysis.report('verification', where('verification=verified'));
  expect(rows).toMatchObject([{ ip: '203.0.113.1', network: 'FACEBOOK' }]);
});

test.each([
  [16509, true],
  [13335, false],
  [36183, false],
  [54113, false],
])('browsers in bulk from AS%i are a finding: %s', async (asn, isFound) => {
  const log = logOf(...times(1000, (i) => ({ ip: `198.51.100.${1 + (i % 200)}`, url: `/${i}` })));
  analysis = await analysisOf(log, { networkTable: TABLE.replace('24940', String(asn)) });
  const findings = await analysis.report('findings');
  expect(findings.some(({ finding }) => finding === 'hosted-browsers')).toBe(isFound);
});

test('an unknown bot is shown with the network that most of its requests came from', async () => {
  const ips = ['192.0.2.1', '198.51.100.1', '198.51.100.2'];
  const log = logOf(...ips.map((ip) => ({ ip, agent: 'ZorkBot/1.0' })));
  analysis = await analysisOf(log, { networkTable: TABLE });
  expect(await analysis.report('unknown-bots')).toMatchObject([{ ips: 3, network: 'HETZNER-AS' }]);
});

test('a claim from a home connection is called unlikely, and is still not spoofed', async () => {
  const claims = ['192.0.2.1', '198.51.100.1'].map((ip) => ({ ip, agent: GOOGLEBOT }));
  analysis = await analysisOf(logOf(...claims), { networkTable: TABLE });
  const rows = await analysis.sql(`
    SELECT network, verification, verification_reason LIKE 'Unlikely%' AS doubted
    FROM requests ORDER BY ip`);
  expect(rows.map(Object.values)).toEqual([
    ['HOME-NET', 'unconfirmed', true],
    ['HETZNER-AS', 'unconfirmed', false],
  ]);
});
