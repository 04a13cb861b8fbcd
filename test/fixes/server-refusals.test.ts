import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { serverTexts } from '../../src/reports/fixes/servers/server-texts.ts';
import { CURRENT_SERVERS, OLD_SERVERS, startServer } from '../support/real-servers.ts';
import { CASES, LONG_CASES } from './server-cases.ts';
import { SETUPS, SHARED } from './server-setups.ts';

const cases = Object.values(CASES);
/** The cases whose fixes are pasted into one site. */
const PASTINGS = {
  ...Object.fromEntries(Object.entries(CASES).map(([name, one]) => [name, [one]])),
  'all together': cases,
  'all together, in reverse': cases.toReversed(),
  'long lists': Object.values(LONG_CASES),
};

const app = createServer((_request, response) => response.end('app'));
beforeAll(() => once(app.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => void app.close());

async function wrongAnswers(server, host, pasted) {
  const expected = pasted.flatMap(({ refused, served }) => [
    ...refused.map((request) => [request, 403]),
    ...served.map((request) => [request, 200]),
  ]);
  const wrong = [];
  for (const [request, rightStatus] of expected) {
    const { status } = await server.ask(host, request);
    if (status !== rightStatus) wrong.push(`${status} for ${JSON.stringify(request)}`);
  }
  return wrong;
}

function testRefusals(realServer, { isRestored }) {
  const { kind } = realServer;
  const restoring = isRestored ? serverTexts({ action: 'restore', cdn: null })[kind] : '';
  const trials = Object.entries(SETUPS[kind]).flatMap(([setupName, setup]) =>
    Object.entries(PASTINGS)
      .filter(([, pasted]) => !isRestored || pasted === cases)
      .map(([name, pasted]) => ({ title: `${setupName}: ${name}`, setup, pasted })),
  );
  const hostOf = (trial) => `site${trials.indexOf(trial)}.test`;
  let server = null;

  beforeAll(async () => {
    const sites = trials.map((trial) => {
      const rules = trial.pasted.map(({ fix }) => serverTexts(fix)[kind]).join('\n');
      const { config, files } = trial.setup.site(rules, `127.0.0.1:${app.address().port}`);
      const preamble = kind === 'caddy' ? '' : restoring;
      return { host: hostOf(trial), config: `${preamble}\n${config}`, files };
    });
    server = await startServer(realServer, sites, kind === 'caddy' ? restoring : SHARED[kind]);
    return server.stop;
  });

  for (const trial of trials) {
    test(trial.title, async () => {
      const host = hostOf(trial);
      expect(await wrongAnswers(server, host, trial.pasted)).toEqual([]);
      for (const [request, answer] of trial.setup.own ?? []) {
        expect(await server.ask(host, request)).toMatchObject(answer);
      }
      // To vary by a client's headers would empty the caches in front of the site.
      const bystander = { headers: { 'user-agent': 'a', 'x-forwarded-for': '198.51.100.9' } };
      const { headers } = await server.ask(host, bystander);
      expect(headers.vary ?? '').not.toMatch(/agent|forwarded/i);
    });
  }
}

for (const server of [...CURRENT_SERVERS, ...OLD_SERVERS]) {
  describe.skipIf(server.isSkipped)(server.label, () =>
    testRefusals(server, { isRestored: false }),
  );
}

for (const server of CURRENT_SERVERS) {
  describe.skipIf(server.isSkipped)(`${server.label}, with clients restored`, () =>
    testRefusals(server, { isRestored: true }),
  );
}
