import { CHROME, GPTBOT } from '../support/log-lines.ts';
import { HAS_IPV6 } from '../support/real-servers.ts';

// Refusals, each with requests that it must refuse and serve. None refuses what another must serve,
// so the same requests test them alone and all together.

const HOSTILE = `a b"c'd\\e$uri{host}%{X}.*|;#(\`>é`;
const asHeader = (text) => Buffer.from(text).toString('latin1');

export const refusal = (clients, paths = null) => ({ action: 'refuse', clients, paths });
export const ANYONE = { by: 'anyone' };
export const addresses = (...list) => ({ by: 'address', addresses: list });
export function agents(patterns, exceptions = []) {
  const patternOf = (pattern) => (typeof pattern === 'string' ? { text: pattern } : pattern);
  return { by: 'agent', patterns: patterns.map(patternOf), exceptions: exceptions.map(patternOf) };
}

const as = (agent, path = '/page') => ({ path, headers: { 'user-agent': agent } });
const at = (path) => as(CHROME, path);
const from = (address, path = '/page') => ({ ...at(path), from: address });
const forwarded = (list, path = '/page') => ({ path, headers: { 'x-forwarded-for': list } });
const numbered = (length, nameOf) => Array.from({ length }, (_, index) => nameOf(index));

export const CASES = {
  agents: {
    fix: refusal(agents(['GPTBot', HOSTILE, '', 'x\nreturn 403;'])),
    refused: [
      as(GPTBOT),
      as(GPTBOT.toLowerCase(), '/'),
      as(GPTBOT, '/sub/page'),
      as(GPTBOT, '/api/page'),
      as(GPTBOT, '/page?/robots.txt'),
      as(GPTBOT, '/robots.txt/../page'),
      as(GPTBOT, '/robots.txt.bak'),
      as(GPTBOT, '/sub/robots.txt'),
      as(asHeader(`x ${HOSTILE} y`)),
      // The exception of the next fix is not this one's.
      as('Ruby GPTBot Chef'),
    ],
    served: [
      at('/'),
      at('/page'),
      at('/sub/page'),
      at('/api/page'),
      { path: '/page' },
      as('a b'),
      as(GPTBOT, '/robots.txt'),
      as(GPTBOT, '/robots.txt?v=2'),
    ],
  },
  'agents with anchors and exceptions': {
    fix: refusal(
      agents(
        [
          { text: 'Ruby', atStart: true },
          { text: 'Scan', atEnd: true },
          { text: 'node', atStart: true, atEnd: true },
          'Twitterbot',
        ],
        ['Chef', { text: 'TelegramBot', atStart: true }],
      ),
    ),
    refused: ['Ruby/3', 'a scan', 'node', 'Twitterbot/1.0', 'Twitterbot TelegramBot'].map((agent) =>
      as(agent),
    ),
    served: [
      ...['Client (ruby-3)', 'Scanner', 'node-fetch', 'a node'].map((agent) => as(agent)),
      as('Ruby chef'),
      as('TelegramBot (like TwitterBot)'),
      as('Ruby/3', '/robots.txt'),
    ],
  },
  paths: {
    fix: refusal(ANYONE, ['/.git', '/backup.zip', '/.well-known/.env', `/${HOSTILE}`, '/', '']),
    refused: [
      '/.git',
      '/.git/config',
      '//.git//config',
      '/%2egit/%63onfig',
      '/static/../.git/config',
      '/static/%2e%2e/.git/config',
      '/./backup.zip',
      '/backup.zip?download=1',
      '/.well-known/.env',
      '/.well-known//.env',
      `/${encodeURIComponent(HOSTILE)}`,
    ].map(at),
    served: [
      '/',
      '/.github',
      '/agit',
      '/downloads/backup.zip',
      '/.well-known/acme-challenge/x',
      '/page?/.git',
    ].map(at),
  },
  'paths beneath a part with rules of its own': {
    fix: refusal(ANYONE, ['/sub/.env', '/api/.env']),
    refused: ['/sub/.env', '/api/.env'].map(at),
    served: ['/sub/page', '/api/page'].map(at),
  },
  addresses: {
    fix: refusal(addresses('127.0.0.2', '1.2.3.4', '2001:DB8:0::1', '::1', 'all')),
    refused: [
      from('127.0.0.2'),
      from('127.0.0.2', '/robots.txt'),
      from('127.0.0.2', '/sub/page'),
      from('127.0.0.2', '/api/page'),
      { ...forwarded('198.51.100.9'), from: '127.0.0.2' },
      ...(HAS_IPV6 ? [from('::1')] : []),
      forwarded('1.2.3.4'),
      forwarded('198.51.100.9, 1.2.3.4'),
      forwarded('198.51.100.9,1.2.3.4, 10.0.0.1'),
      forwarded(['198.51.100.9', '1.2.3.4']),
      forwarded('::ffff:1.2.3.4'),
      forwarded('2001:DB8::1'),
    ],
    served: [
      from('127.0.0.22'),
      forwarded('unknown, {host}, \xff'),
      ...['11.2.3.45', '11.2.3.4', '1.2.3.45', '1.2.304'].map((list) => forwarded(list)),
      ...['2001:db8::1:5', '2001:db8::10', '2001:db9::1'].map((list) => forwarded(list)),
    ],
  },
  'agents on paths': {
    fix: refusal(agents(['Bytespider'], ['Friendly']), ['/page', '/robots.txt']),
    refused: [as('Bytespider'), as('Bytespider', '//%70age')],
    served: [
      at('/page'),
      as('Bytespider', '/agit'),
      as('Bytespider', '/robots.txt'),
      as('Friendly Bytespider'),
    ],
  },
  'addresses on paths': {
    fix: refusal(addresses('127.0.0.4', '192.0.2.4'), ['/page']),
    refused: [from('127.0.0.4'), forwarded('192.0.2.4')],
    served: [at('/page'), from('127.0.0.4', '/agit'), forwarded('192.0.2.4', '/agit')],
  },
};

/** Each list is longer than nginx, or Apache in .htaccess, reads on one line. */
export const LONG_CASES = {
  'many addresses': {
    fix: refusal(addresses(...numbered(600, (index) => `2001:db8:1::${index + 1}`))),
    refused: [1, 300, 600].map((number) => forwarded(`2001:db8:1::${number}`)),
    served: [forwarded('2001:db8:1::601')],
  },
  'many agents on many paths': {
    fix: refusal(
      agents(
        numbered(450, (index) => `Crawler number ${index}/`),
        ['Friendly'],
      ),
      [...numbered(200, (index) => `/closed-folder-${index}`), '/page'],
    ),
    refused: [as('Crawler number 0/1'), as('Crawler number 449/1', '/closed-folder-0')],
    served: [at('/page'), as('Crawler number 0/1', '/agit'), as('Friendly Crawler number 449/1')],
  },
};
