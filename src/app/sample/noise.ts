import type { Random } from '../../platform/random.ts';
import { anyTime, DAY, HOUR, MINUTE, SECOND } from './calendar.ts';
import { chrome } from './people.ts';
import type { Visit } from './server.ts';

export const PROBES = [
  '/.env',
  '/api/.env',
  '/.git/config',
  '/.aws/credentials',
  '/backup.zip',
  '/wp-login.php',
  '/xmlrpc.php',
  '/blog/wp-includes/wlwmanifest.xml',
  '/phpmyadmin/index.php',
  '/actuator/health',
  '/vendor/phpunit/phpunit/src/Util/PHP/eval-stdin.php',
  '/cgi-bin/.%2e/.%2e/.%2e/.%2e/bin/sh',
];

/** What every public site gets beside its visitors and crawlers. */
export function* noise(random: Random, day: number): Generator<Visit> {
  for (let count = random.between(3, 7); count > 0; count--) yield* scan(random, day);
  yield* healthChecks(day);
  if (day === 9) yield* passwordGuessing(day);
}

/** Most scanners call themselves browsers. */
function* scan(random: Random, day: number): Generator<Visit> {
  const agent = random.chance(0.7)
    ? chrome('Windows NT 10.0; Win64; x64', 78)
    : 'Go-http-client/1.1';
  const client = { ip: `203.0.113.${random.between(120, 190)}`, agent };
  const start = anyTime(random, day);
  for (const [index, url] of ['/', ...PROBES.filter(() => random.chance(0.7))].entries()) {
    yield { time: start + index * SECOND, client, url };
  }
}

function* healthChecks(day: number): Generator<Visit> {
  const client = { ip: '192.0.2.251', agent: 'ELB-HealthChecker/2.0' };
  for (let time = day * DAY; time < (day + 1) * DAY; time += 40 * MINUTE) {
    yield { time, client, url: '/', method: 'HEAD' };
  }
}

function* passwordGuessing(day: number): Generator<Visit> {
  const client = { ip: '203.0.113.200', agent: chrome('X11; Linux x86_64', 91) };
  for (let attempt = 0; attempt < 900; attempt++) {
    const time = day * DAY + 4 * HOUR + attempt * 40;
    const status = attempt < 200 ? 401 : 429;
    yield { time, client, url: '/account/login', method: 'POST', status };
  }
}
