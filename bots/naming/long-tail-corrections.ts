/** Patterns of crawler-user-agents that also match what people browse with. */
export const DENIED_PATTERNS: ReadonlySet<string> = new Set([
  // Phones and their system builds.
  'AP3A\\.240617\\.008',
  'Butterfly',
  'Sonic',
  'Nitro-',
  'ds9',
  // Browsers, and apps with a browser inside.
  'Sogou',
  'Fluid',
  '^Silk\\/',
  'MetaIAB Facebook',
  'Valve\\/Steam',
  'Code\\/1\\.',
  'Trae\\/',
  'Notion\\/',
  'coccoc',
  'mail\\.ru',
  'Daum\\/',
  // The catalogue knows where in an agent this means the bot.
  'WordPress\\/',
]);

/** For patterns that also match another product than the one meant. */
export const NARROWED_PATTERNS: ReadonlyMap<string, string> = new Map([
  ['Synapse', '(?<!compatible; )Synapse'],
]);

/** For patterns whose matching text makes a poor name. */
export const NAMES_BY_PATTERN: ReadonlyMap<string, string> = new Map([
  ['(sistrix|SISTRIX) [cC]rawler', 'SISTRIX Crawler'],
  ['BlogTraffic\\/\\d\\.\\d+ Feed-Fetcher', 'BlogTraffic'],
  ['ContextualBot[\\s\\S]*outcomes\\.net', 'ContextualBot'],
  ['Current[\\s\\S]*RSS Reader', 'Current RSS Reader'],
  ['Spider[\\s\\S]*spider\\.com', 'spider.com'],
  ['https:\\/\\/developers\\.cloudflare\\.com\\/security-center\\/', 'Cloudflare Security Center'],
  ['developers\\.google\\.com\\/\\+\\/web\\/snippet', 'Google Snippet'],
  ['loc\\.gov\\/programs\\/web-archiving', 'Library Of Congress Web Archiving'],
  ['sindresorhus\\/got', 'got'],
  ['collection@infegy\\.com', 'Infegy'],
  ['scraping@nytimes\\.com', 'New York Times Newsgathering'],
  ['(^| )PTST\\/', 'WebPageTest'],
  ['^BW\\/', 'BuiltWith'],
  ['BW\\/', 'BuiltWith'],
  ['008\\/', '80legs'],
  ['Y!J', 'Yahoo! Japan'],
]);
