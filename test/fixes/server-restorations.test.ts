import { beforeAll, describe, expect, test } from 'vitest';
import { CDNS } from '../../bots/cdns.ts';
import { serverTexts } from '../../src/reports/fixes/servers/server-texts.ts';
import { CURRENT_SERVERS, startServer } from '../support/real-servers.ts';
import { addresses, refusal } from './server-cases.ts';

const CLIENT = '198.51.100.9';
const REFUSED = '198.51.100.66';
const STRANGER = '127.0.0.3';
const EDGE = '127.0.0.5';
const HOST = 'site.test';

/** No test can send from a CDN's own addresses, so one of loopback is added to them. */
const PROXIES = [
  { name: 'a proxy of the site’s own', cdn: null, header: 'X-Forwarded-For', peer: '127.0.0.1' },
  ...CDNS.map((cdn) => ({
    name: cdn.name,
    cdn: { ...cdn, networks: [...cdn.networks, EDGE] },
    header: cdn.clientHeader,
    peer: EDGE,
  })),
  ...CDNS.filter(({ networks }) => networks.length === 0).map((cdn) => ({
    name: `${cdn.name}, before its addresses are added`,
    cdn,
    header: cdn.clientHeader,
    peer: null,
  })),
];

function startBehind(realServer, cdn) {
  const { kind } = realServer;
  const restoring = serverTexts({ action: 'restore', cdn })[kind];
  const rules = serverTexts(refusal(addresses(REFUSED)))[kind];
  const site = { host: HOST, files: { page: 'file' } };
  return kind === 'caddy'
    ? startServer(realServer, [{ ...site, config: `${rules}\nfile_server` }], restoring)
    : startServer(realServer, [{ ...site, config: `${restoring}\n${rules}` }]);
}

for (const realServer of CURRENT_SERVERS) {
  for (const { name, cdn, header, peer } of PROXIES) {
    describe.skipIf(realServer.isSkipped)(`${realServer.label} behind ${name}`, () => {
      let server = null;
      beforeAll(async () => {
        server = await startBehind(realServer, cdn);
        return server.stop;
      });

      let requests = 0;
      async function expectLogged(from, value, client) {
        const path = `/request-${requests++}`;
        await server.ask(HOST, { path, from, headers: { [header]: value } });
        await expect.poll(() => server.loggedClientOf(path), { interval: 5 }).toBe(client);
      }

      test('the header is not believed from anyone else', () =>
        expectLogged(STRANGER, CLIENT, STRANGER));

      if (peer === null) return;
      test('the client is logged', () => expectLogged(peer, CLIENT, CLIENT));

      test('an address rule sees the restored client', async () => {
        const askAs = (client) => server.ask(HOST, { from: peer, headers: { [header]: client } });
        expect(await askAs(REFUSED)).toMatchObject({ status: 403 });
        expect(await askAs(CLIENT)).toMatchObject({ status: 200 });
      });

      if (header !== 'X-Forwarded-For') return;
      test('the leftmost address is not believed', () =>
        expectLogged(peer, `192.0.2.1, ${CLIENT}, ${peer}`, CLIENT));
    });
  }
}
