import { AI_CATEGORIES, BOT_CATEGORIES } from '../../../bots/categories.ts';
import { anyPattern, NOISE_KINDS } from '../../../bots/noise/kinds.ts';
import { MADE_UP_URL, ROUTINE_START, SOURCE_MAP_ENDING } from '../../../bots/noise/routine.ts';
import { VERIFICATIONS } from '../../../bots/verification/verdict.ts';
import { RESOURCES } from '../../ingest/resource.ts';
import { asOf } from '../../store/read/redirects/as-of.ts';
import { REDIRECT_PROBLEMS } from '../../store/read/redirects/paths.ts';
import {
  allOf,
  anyOf,
  type Condition,
  combined,
  on,
} from '../../store/read/requests/expression.ts';
import { INTERNAL_LINK } from '../../store/read/requests/internal-link.ts';
import type { RequestColumn } from '../../store/read/requests/request-columns.ts';
import { eitherTest } from '../../store/sql/clauses.ts';
import { isRedirectSql } from '../../store/sql/location-sql.ts';
import { literal } from '../../store/sql/text.ts';
import {
  BROWSER,
  ENGINE,
  ORIGIN,
  PERSON,
  SEARCH_ENGINES,
  VISIT_ORIGINS,
  visitFrom,
} from '../parts/arrivals.ts';
import { DECLARED_FILTERS, type DeclaredFilterField } from './declared.ts';
import {
  addressTest,
  choicesIn,
  hourTest,
  isIn,
  listOf,
  pageTest,
  regexTest,
  sizeTest,
  slownessTest,
  statusTest,
  timeTest,
  versionTest,
} from './field-tests.ts';
import { listTest } from './named-lists.ts';

/** The value of `ai` that picks every operator. */
const ANY_OPERATOR = 'any';

interface Field {
  label: string;
  /** Picks the requests that lack the field; null where an empty value means nothing. */
  lacking: Condition | null;
  /** Several tests must all pass. One on URLs or referers alone runs once for each distinct text. */
  test(value: string, before: string | undefined): Condition | Condition[];
}

/** A client that calls itself a browser is a person, unless what it asks for is noise. */
const NOT_BOTS: Record<string, Condition> = {
  people: PERSON,
  noise: { ...allOf([BROWSER, on('noise', 'noise IS NOT NULL')]), within: 'noise' },
};
const NO_AGENT: Condition = {
  sql: 'bot IS NULL AND user_agent IS NULL',
  stored: 'bot IS NULL AND NOT is_browser',
  reads: ['bot', 'is_browser'],
};
/** Apart, since an expression that is tied to the start gives up on most URLs at once. */
const ROUTINE_REQUEST = on(
  'url',
  `(regexp_matches(url, ${literal(anyPattern([ROUTINE_START, MADE_UP_URL.pattern]))}) OR ends_with(url, '${SOURCE_MAP_ENDING}'))`,
);
const DEVICES = ['desktop', 'mobile', 'tablet', 'tv', 'console', 'other'];

function lacks(column: RequestColumn): Condition {
  return on(column, `${column} IS NULL`);
}

/** A field whose test reads one column. Only the requests `within` a set have a value there. */
function of(
  column: RequestColumn,
  label: string,
  test: (value: string) => string,
  within?: Condition['within'],
): Field {
  return {
    label,
    lacking: lacks(column),
    test: (value) => ({ ...on(column, test(value)), within }),
  };
}

function exact(column: RequestColumn, label: string): Field {
  return of(column, label, (value) => isIn(column, [value]));
}

function choice(
  column: RequestColumn,
  label: string,
  allowed: readonly string[],
  within?: Condition['within'],
): Field {
  return of(column, label, (value) => isIn(column, choicesIn(value, allowed)), within);
}

/** A field that has one value so far. */
function only(label: string, value: string, tests: Condition[]): Field {
  return { label, lacking: null, test: (given) => choicesIn(given, [value]).flatMap(() => tests) };
}

function ofBots(columns: RequestColumn | RequestColumn[], sql: string): Condition {
  return { ...on(columns, sql), within: 'bots' };
}

function eitherOf<Test>(value: string, tests: Record<string, Test>): Test {
  const test = Object.entries(tests).find(([name]) => name === value.toLowerCase())?.[1];
  if (!test) throw new Error(`"${value}" is neither ${Object.keys(tests).join(' nor ')}.`);
  return test;
}

function categoryTest(value: string): Condition {
  const chosen = choicesIn(value, [...Object.keys(NOT_BOTS), ...BOT_CATEGORIES]);
  const categories = chosen.filter((category) => !(category in NOT_BOTS));
  const tests = [
    ...(categories.length > 0 ? [ofBots('bot_category', isIn('bot_category', categories))] : []),
    ...chosen.flatMap((name) => NOT_BOTS[name] ?? []),
  ];
  const [first, ...others] = tests;
  return first && others.length === 0 ? first : anyOf(tests);
}

/** A name may itself hold a comma. */
function botTest(value: string): string {
  const names = new Set([value, ...value.split(',').map((name) => name.trim())]);
  return eitherTest([...names].map((name) => `lower(bot) = lower(${literal(name)})`));
}

/** A comma with a space after it is part of a name. */
function segmentTest(value: string): string {
  return isIn('segment', [...new Set([value, ...value.split(/,(?! )/)])]);
}

/** Letters beyond ASCII are typed plainly, and logged percent-encoded. */
function spelt(
  column: string,
  test: (column: string, text: string) => string,
): (value: string) => string {
  return (value) =>
    /\P{ASCII}/u.test(value)
      ? test(`url_key(${column})`, `url_key(${literal(value)})`)
      : test(column, literal(value));
}

/** People leave out the first slash, or paste a whole URL. A proxy's log may hold either as it is typed. */
function prefixTest(value: string): string {
  const starts = spelt('path', (path, text) => `starts_with(${path}, ${text})`);
  const rooted = value.replace(/^(https?:\/\/[^/]+)?\/?/i, '/');
  return eitherTest([...new Set([value, rooted])].map(starts));
}

function anyCase(column: RequestColumn, label: string): Field {
  return of(column, label, (value) => `lower(${column}) = lower(${literal(value)})`);
}

function tokenTest(value: string): Condition {
  const agents = `SELECT coalesce(user_agent, '') FROM agent_tokens WHERE token = ${literal(value)}`;
  return ofBots(
    ['bot', 'user_agent'],
    `bot IS NOT NULL AND coalesce(user_agent, '') IN (${agents})`,
  );
}

function aiTest(value: string): Condition {
  const isAi = on(['bot_category', 'bot_operator', 'bot'], isIn('bot_category', AI_CATEGORIES));
  const wanted = value === ANY_OPERATOR ? 'IS NOT NULL' : `= ${literal(value)}`;
  return combined(
    [isAi, PERSON, ORIGIN],
    (byBot, byPerson, origin) => `CASE WHEN ${byBot} THEN coalesce(bot_operator, bot)
    WHEN ${byPerson} AND ${origin} ${VISIT_ORIGINS.ai} THEN ${origin} END ${wanted}`,
  );
}

function engineTest(value: string): Condition {
  const chosen = choicesIn(
    value,
    SEARCH_ENGINES.map((name) => name.toLowerCase()),
  );
  return combined([ENGINE], (engine) => isIn(`lower(${engine})`, chosen));
}

function visitTest(value: string): Condition[] {
  const chosen = choicesIn(value, [...Object.keys(VISIT_ORIGINS), 'redirected']);
  const origins = chosen.filter((origin) => origin !== 'redirected');
  const tests = origins.map((origin) => eitherOf(origin, VISIT_ORIGINS));
  return visitFrom(tests, chosen.includes('redirected'));
}

/** The redirects of the pages that have such a problem, as they stood at the end of the filter's dates. */
function redirectTest(value: string, before: string | undefined): Condition[] {
  const problems = isIn('problem', choicesIn(value, REDIRECT_PROBLEMS));
  const pages = `SELECT site || page FROM ${asOf('redirect_paths', before)} WHERE ${problems}`;
  return [
    on('status', isRedirectSql('status')),
    on(['host', 'url'], `site_of(host) || page_key(url) IN (${pages})`),
  ];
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
    lacking: NO_AGENT,
    test: (value) => eitherOf(value, { people: PERSON, bots: ofBots('bot', 'bot IS NOT NULL') }),
  },
  category: { label: 'Category', lacking: lacks('bot_category'), test: categoryTest },
  bot: of('bot', 'Bot', botTest, 'bots'),
  operator: of(
    'bot_operator',
    'Operator',
    (value) => `lower(bot_operator) = lower(${literal(value)})`,
    'bots',
  ),
  verification: choice('verification', 'Verification', VERIFICATIONS, 'bots'),
  status: of('status', 'Status', statusTest),
  resource: choice('resource', 'Resource', RESOURCES),
  host: of('host', 'Host', (value) => isIn('host', [value.toLowerCase()])),
  url: of(
    'url',
    'URL',
    spelt('url', (url, text) => `${url} = ${text}`),
  ),
  'path-prefix': of('path', 'Path starts with', prefixTest),
  'path-contains': of(
    'path',
    'Path contains',
    spelt('path', (path, text) => `contains(${path}, ${text})`),
  ),
  'path-regex': of('path', 'Path matches', (value) => regexTest('path', value)),
  'url-regex': of('url', 'URL matches', (value) => regexTest('url', value)),
  ip: of('ip', 'Address', addressTest),
  method: of('method', 'Method', (value) => {
    const methods = listOf(value.toUpperCase());
    if (methods.length === 0) throw new Error('Name a method, such as GET or POST.');
    return isIn('method', methods);
  }),
  ...DECLARED,
  agent: exact('user_agent', 'User agent'),
  browser: anyCase('browser', 'Browser'),
  'browser-version': of('browser_version', 'Browser version', (value) =>
    versionTest('browser_version', value),
  ),
  os: anyCase('os', 'System'),
  'os-version': of('os_version', 'System version', (value) => versionTest('os_version', value)),
  device: choice('device', 'Device', DEVICES),
  'bytes-under': of('bytes', 'Bytes under', sizeTest),
  'slower-than': of('duration_ms', 'Milliseconds over', slownessTest),
  robots: of(
    'robots_allowed',
    'robots.txt',
    (value) => eitherOf(value, { allowed: 'robots_allowed', disallowed: 'NOT robots_allowed' }),
    'bots',
  ),
  source: exact('source', 'Log file'),
  'device-vendor': exact('device_vendor', 'Device maker'),
  'device-model': exact('device_model', 'Device model'),
  'agent-token': { label: 'Unknown bot', lacking: null, test: tokenTest },
  ai: { label: 'AI traffic of', lacking: null, test: aiTest },
  'page-url': exact('page_url', 'URL without tags'),
  page: { label: 'Page', lacking: lacks('url'), test: pageTest },
  list: { label: 'List of URLs', lacking: null, test: listTest },
  noise: choice('noise', 'Noise', NOISE_KINDS, 'noise'),
  segment: of('segment', 'Segment', segmentTest),
  network: exact('network', 'Network'),
  country: anyCase('country', 'Country'),
  redirect: { label: 'Redirect', lacking: null, test: redirectTest },
  visit: { label: 'Visit from', lacking: null, test: visitTest },
  engine: { label: 'Search engine', lacking: null, test: engineTest },
  hour: { label: 'Hour of the day', lacking: null, test: hourTest },
  'agent-contains': of(
    'user_agent',
    'User agent contains',
    (part) => `contains(user_agent, ${literal(part)})`,
  ),
  link: only('Link', 'internal', [INTERNAL_LINK]),
  request: only('Request', 'routine', [ROUTINE_REQUEST]),
  client: only('Client', 'proxy', [on('ip', 'is_proxy(ip)')]),
} satisfies Record<string, Field>;
