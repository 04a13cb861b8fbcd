import { Random } from '../../src/platform/random.ts';
import { FIREFOX, GOOGLEBOT, GPTBOT, line } from '../support/log-lines.ts';

const MINUTE = 60;
export const HOUR = 3600;
export const DAY = 86_400;
export const START = Date.UTC(2026, 9, 1) / 1000;

export function lineAt({ at, ...fields }) {
  const [, day, month, year, clock] = new Date((START + at) * 1000).toUTCString().split(' ');
  return line({ time: `${day}/${month}/${year}:${clock} +0000`, ...fields });
}

export function logOf(...requests) {
  const inOrder = requests.flat().sort((one, other) => one.at - other.at);
  return `${inOrder.map(lineAt).join('\n')}\n`;
}

/** Requests `from` up to `to` of a site that serves a new page at each step. */
export function pages(from, to, { step = MINUTE, site = 'p', start = 0 } = {}) {
  return Array.from({ length: to - from }, (_, index) => ({
    at: start + (from + index) * step,
    url: `/${site}/${from + index}`,
  }));
}

/** A year of a small site, with a scanner. Each month’s log runs a few lines into the next. */
export function months() {
  const random = new Random(12);
  const requests = Array.from({ length: 13_200 }, (_, index) => ({
    at: Math.floor((index * 360 * DAY) / 13_200),
    url: `/${random.pick(['shop', 'blog', 'help'])}/${random.between(1, 40 + index / 100)}`,
    ip: `198.51.100.${random.between(1, 200)}`,
    agent: random.pick([FIREFOX, FIREFOX, GOOGLEBOT, GPTBOT]),
    status: random.pick([200, 200, 200, 200, 301, 404]),
    referer: random.pick(['-', 'https://www.google.com/', 'https://example.com/']),
    ...(index % 50 === 0 && { ip: '203.0.113.9', url: '/.env', status: 404 }),
  }));
  return Array.from({ length: 12 }, (_, month) => ({
    name: `month-${month}.log`,
    content: logOf(requests.slice(month * 1100, (month + 1) * 1100 + month)),
  }));
}
