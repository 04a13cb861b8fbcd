import { BOT_CATEGORIES } from '../../../bots/categories.ts';
import { anyPattern, NOISE_KINDS } from '../../../bots/noise/kinds.ts';
import { MADE_UP_URL, ROUTINE_URL } from '../../../bots/noise/routine.ts';
import { VERIFICATIONS } from '../../../bots/verification/verdict.ts';
import { RESOURCES } from '../../ingest/resource.ts';
import type { Condition } from '../../store/read/requests/requests.ts';
import { HAS_AGENT, INTERNAL_LINK } from '../../store/read/requests/shortcuts.ts';
import { literal } from '../../store/sql/text.ts';
import { PERSON, SEARCH_VISIT } from '../parts/arrivals.ts';
import {
  AI_CATEGORIES,
  ANY_OPERATOR,
  HAS_ASSISTANT_REFERER,
  HAS_ASSISTANT_TAG,
  referringOperator,
} from '../parts/assistants.ts';
import { DECLARED_FILTERS, type DeclaredFilterField } from './declared.ts';
import {
  addressTest,
  anyOf,
  choicesIn,
  isIn,
  listOf,
  pageTest,
  regexTest,
  sizeTest,
  statusTest,
  timeTest,
  versionTest,
} from './field-tests.ts';

interface Field {
  label: string;
  /** Picks the requests that lack the field; null where an empty value means nothing. */
  lacking: string | null;
  /** Several tests must all pass. One on URLs or referers alone runs once for each distinct text. */
  test(value: string): Condition | string | string[];
}

/** A client that calls itself a browser is a person, unless what it asks for is noise. */
const NOT_BOTS = {
  people: PERSON,
  noise: `bot IS NULL AND ${HAS_AGENT} AND noise IS NOT NULL`,
};
const ROUTINE_REQUEST = `regexp_matches(url, ${literal(anyPattern([ROUTINE_URL.pattern, MADE_UP_URL.pattern]))})`;
const DEVICES = ['desktop', 'mobile', 'tablet', 'tv', 'console', 'other'];

function on(column: string, label: string, test: Field['test']): Field {
  return { label, lacking: `${column} IS NULL`, test };
}

function exact(column: string, label: string): Field {
  return on(column, label, (value) => isIn(column, [value]));
}

function choice(column: string, label: string, allowed: readonly string[]): Field {
  return on(column, label, (value) => isIn(column, choicesIn(value, allowed)));
}

/** A field that has one value so far. */
function only(label: string, value: string, tests: string[]): Field {
  return { label, lacking: null, test: (given) => choicesIn(given, [value]).flatMap(() => tests) };
}

function ofBots(sql: string): Condition {
  return { sql, onlyBots: true };
}

function eitherOf(value: string, tests: Record<string, Condition>): Condition {
  const test = Object.entries(tests).find(([name]) => name === value.toLowerCase())?.[1];
  if (!test) throw new Error(`"${value}" is neither ${Object.keys(tests).join(' nor ')}.`);
  return test;
}

function categoryTest(value: string): Condition | string {
  const chosen = choicesIn(value, [...Object.keys(NOT_BOTS), ...BOT_CATEGORIES]);
  const categories = chosen.filter((category) => !(category in NOT_BOTS));
  const others = Object.entries(NOT_BOTS).flatMap(([name, test]) =>
    chosen.includes(name) ? test : [],
  );
  if (others.length === 0) return ofBots(isIn('bot_category', categories));
  return anyOf(categories.length > 0 ? [isIn('bot_category', categories), ...others] : others);
}

/** A name may itself hold a comma. */
function botTest(value: string): Condition {
  const names = new Set([value, ...value.split(',').map((name) => name.trim())]);
  return ofBots(anyOf([...names].map((name) => `lower(bot) = lower(${literal(name)})`)));
}

/** A comma with a space after it is part of a name. */
function segmentTest(value: string): string {
  return isIn('segment', [...new Set([value, ...value.split(/,(?! )/)])]);
}

/** Letters beyond ASCII are typed plainly, and logged percent-encoded. */
function spelt(column: string, test: (column: string, text: string) => string): Field['test'] {
  return (value) =>
    /\P{ASCII}/u.test(value)
      ? test(`url_key(${column})`, `url_key(${literal(value)})`)
      : test(column, literal(value));
}

function tokenTest(value: string): Condition {
  const agents = `SELECT coalesce(user_agent, '') FROM agent_tokens WHERE token = ${literal(value)}`;
  return ofBots(`bot IS NOT NULL AND coalesce(user_agent, '') IN (${agents})`);
}

function aiTest(value: string): string {
  // Seeing a mark is far quicker than reading whose it is.
  const isReferred = anyOf([HAS_ASSISTANT_REFERER, HAS_ASSISTANT_TAG]);
  const operator = `CASE WHEN ${isIn('bot_category', AI_CATEGORIES)} THEN coalesce(bot_operator, bot)
    WHEN ${PERSON} AND ${isReferred} THEN ${referringOperator()} END`;
  return value === ANY_OPERATOR ? `${operator} IS NOT NULL` : `${operator} = ${literal(value)}`;
}

const DECLARED = Object.fromEntries(
  DECLARED_FILTERS.map(({ field, column, label, choices }) => [
    field,
    choices ? choice(column, label, Object.keys(choices)) : exact(column, label),
  ]),
) as Record<DeclaredFilterField, Field>;

/** By their keys in links. docs/reference/reports.md says what each takes. */
export const FIELDS = {
  from: { label: 'From', lacking: null, test: (value) => timeTest('>=', value) },
  before: { label: 'Before', lacking: null, test: (value) => timeTest('<', value) },
  who: {
    label: 'Who',
    lacking: 'bot IS NULL AND user_agent IS NULL',
    test: (value) => eitherOf(value, { people: { sql: PERSON }, bots: ofBots('bot IS NOT NULL') }),
  },
  category: on('bot_category', 'Category', categoryTest),
  bot: on('bot', 'Bot', botTest),
  operator: on('bot_operator', 'Operator', (value) =>
    ofBots(`lower(bot_operator) = lower(${literal(value)})`),
  ),
  verification: on('verification', 'Verification', (value) =>
    ofBots(isIn('verification', choicesIn(value, VERIFICATIONS))),
  ),
  status: on('status', 'Status', statusTest),
  resource: choice('resource', 'Resource', RESOURCES),
  host: on('host', 'Host', (value) => isIn('host', [value.toLowerCase()])),
  url: on(
    'url',
    'URL',
    spelt('url', (url, text) => `${url} = ${text}`),
  ),
  'path-prefix': on(
    'path',
    'Path starts with',
    spelt('path', (path, text) => `starts_with(${path}, ${text})`),
  ),
  'path-contains': on(
    'path',
    'Path contains',
    spelt('path', (path, text) => `contains(${path}, ${text})`),
  ),
  'path-regex': on('path', 'Path matches', (value) => regexTest('path', value)),
  'url-regex': on('url', 'URL matches', (value) => regexTest('url', value)),
  ip: on('ip', 'Address', addressTest),
  method: on('method', 'Method', (value) => {
    const methods = listOf(value.toUpperCase());
    if (methods.length === 0) throw new Error('Name a method, such as GET or POST.');
    return isIn('method', methods);
  }),
  ...DECLARED,
  agent: exact('user_agent', 'User agent'),
  browser: exact('browser', 'Browser'),
  'browser-version': on('browser_version', 'Browser version', (value) =>
    versionTest('browser_version', value),
  ),
  os: exact('os', 'System'),
  'os-version': on('os_version', 'System version', (value) => versionTest('os_version', value)),
  device: choice('device', 'Device', DEVICES),
  'bytes-under': on('bytes', 'Bytes under', sizeTest),
  robots: on('robots_allowed', 'robots.txt', (value) =>
    eitherOf(value, {
      allowed: ofBots('robots_allowed'),
      disallowed: ofBots('NOT robots_allowed'),
    }),
  ),
  source: exact('source', 'Log file'),
  'device-vendor': exact('device_vendor', 'Device maker'),
  'device-model': exact('device_model', 'Device model'),
  'agent-token': { label: 'Unknown bot', lacking: null, test: tokenTest },
  ai: { label: 'AI traffic of', lacking: null, test: aiTest },
  page: on('url', 'Page', pageTest),
  noise: choice('noise', 'Noise', NOISE_KINDS),
  segment: on('segment', 'Segment', segmentTest),
  network: exact('network', 'Network'),
  country: exact('country', 'Country'),
  visit: only('Visit from', 'search', SEARCH_VISIT),
  link: only('Link', 'internal', [INTERNAL_LINK]),
  request: only('Request', 'routine', [ROUTINE_REQUEST]),
  client: only('Client', 'proxy', ['is_proxy(ip)']),
} satisfies Record<string, Field>;
