import type { DnsResult } from '../../../bots/dns/result.ts';
import type { Random } from '../../platform/random.ts';
import { anyTime, DAY, DAY_COUNT, dateText, HOUR, MINUTE, SECOND } from './calendar.ts';
import { GOOGLEBOT, GPTBOT } from './crawlers.ts';
import { PROBES } from './noise.ts';
import { chrome } from './people.ts';
import type { Client, Visit } from './server.ts';
import { PRODUCTS } from './shop.ts';

const IMPOSTORS: Client[] = [
  GOOGLEBOT,
  GOOGLEBOT,
  GOOGLEBOT,
  GOOGLEBOT,
  GPTBOT,
  GPTBOT,
  GPTBOT,
].map((agent, index) => ({ ip: `203.0.113.${10 + index}`, agent }));

/** Made-up reverse DNS, since only that can expose a fake Googlebot. */
export function dnsResults(): Record<string, DnsResult> {
  const results = IMPOSTORS.map(({ ip }, index): [string, DnsResult] => {
    const names = [{ name: `vm${index + 1}.cheap-cloud.example`, resolvesBack: true }];
    const checkedAt = new Date(dateText(DAY_COUNT)).toISOString();
    return [ip, { address: ip, checkedAt, status: 'answered', names }];
  });
  return Object.fromEntries(results);
}

/** The clients that are neither shoppers nor ordinary crawlers. */
export function* oddities(random: Random, day: number): Generator<Visit> {
  yield* impostors(random, day);
  yield* uptimeChecks(day);
  if (day % 4 === 1) yield* disguisedScraper(day);
  if (day === 9) yield* hastyScraper(day);
}

function* impostors(random: Random, day: number): Generator<Visit> {
  for (let count = random.between(35, 60); count > 0; count--) {
    const client = random.pick(IMPOSTORS);
    const url = random.pick(random.chance(0.2) ? PROBES : PRODUCTS);
    yield { time: anyTime(random, day), client, url };
  }
}

function* uptimeChecks(day: number): Generator<Visit> {
  const client = { ip: '192.0.2.250', agent: 'Mozilla/5.0+(compatible; UptimeRobot/2.0)' };
  for (let time = day * DAY; time < (day + 1) * DAY; time += 30 * MINUTE) {
    yield { time, client, url: '/', method: 'HEAD' };
  }
}

/** It calls itself Chrome, but reads robots.txt, keeps a steady beat and loads no picture. */
function* disguisedScraper(day: number): Generator<Visit> {
  const client = { ip: '203.0.113.77', agent: chrome('X11; Linux x86_64', 126) };
  for (const [index, url] of ['/robots.txt', ...PRODUCTS].entries()) {
    yield { time: day * DAY + HOUR + index * 45 * SECOND, client, url };
  }
}

function* hastyScraper(day: number): Generator<Visit> {
  const client = { ip: '203.0.113.78', agent: 'python-requests/2.32.3' };
  for (const [index, url] of PRODUCTS.entries()) {
    yield { time: day * DAY + 6 * HOUR + index * 250, client, url };
  }
}
