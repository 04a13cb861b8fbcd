import type { TextField } from '../declaration.ts';

type Outcome = 'hit' | 'miss' | 'bypass';

/** The first to match decides: Fastly's HITPASS is no hit, and Azure's TCP_EXPIRED_HIT no miss. */
const WORDS: [RegExp, Outcome | null][] = [
  [/\bsynth\b/, null],
  [/\b(?:bypass|pass|hitpass|pipe|dynamic|nocache|nostore|uncacheable)\b/, 'bypass'],
  [/\b(?:miss|hitmiss)\b/, 'miss'],
  [
    /\b(?:(?:refresh|originshield)?hit|(?:hit)?stale|updating|revalidated?|unmodified|prerender)\b/,
    'hit',
  ],
  [/\b(?:expired|modified)\b/, 'miss'],
];

/** A Cache-Control header, whose words look like outcomes but do not say what the cache did. */
const CACHE_CONTROL = /(?:must|proxy)-revalidate|max-stale|stale-(?:while-revalidate|if-error)=/;

/** Where several caches report, as in "HIT, MISS", a hit in any of them spared the origin. */
function outcomeOf(logged: string): Outcome | null {
  const outcomes = logged.toLowerCase().split(',').map(outcomeInOneCache);
  return (['hit', 'miss', 'bypass'] as const).find((it) => outcomes.includes(it)) ?? null;
}

function outcomeInOneCache(text: string): Outcome | null {
  if (CACHE_CONTROL.test(text)) return null;

  // The Cache-Status header (RFC 9211) gives the cache's name, and then parameters.
  if (/;\s*hit\s*(?:;|$)/.test(text)) return 'hit';
  const whyForwarded = /;\s*fwd=([a-z-]+)/.exec(text)?.[1];
  if (whyForwarded === 'stale' && text.includes('fwd-status=304')) return 'hit';
  if (whyForwarded) return ['bypass', 'method'].includes(whyForwarded) ? 'bypass' : 'miss';

  // A server's name may follow "from", and Apache's reasons a colon.
  const [words = ''] = text.replace(/[^a-z:;]+/g, ' ').split(/ from |[:;]/);
  return WORDS.find(([pattern]) => pattern.test(words))?.[1] ?? null;
}

export const CACHE = {
  name: 'cache',
  column: {
    name: 'cache',
    meaning: 'hit (stale and revalidated too), miss (expired too) or bypass',
  },
  howToLog: {
    need: 'cache',
    plural: 'cache statuses',
    apache: '"%{cache-status}e"',
    nginx: '$upstream_cache_status',
    iis: 'the response header X-Cache',
  },
  inLogs: {
    label: 'Cache status (HIT, MISS)',
    side: 'response',
    names: `upstreamcachestatus cachestatus cacheresult cachestate fastlyinfostate responsestate
      varnishhandling varnishhitmiss cache`,
    headers: [
      'CF-Cache-Status',
      'X-Cache-Status',
      'X-Cache',
      'Cache-Status',
      'X-Proxy-Cache',
      'X-FastCGI-Cache',
      'X-LiteSpeed-Cache',
      'X-Vercel-Cache',
    ],
    inTrailer:
      /(?<=^(?:u?cs|(?:upstream_)?cache(?:_status)?)="?)[\w-]+|^(?:HIT|MISS|BYPASS|EXPIRED|STALE|UPDATING|REVALIDATED)$/,
    unquoted: /(?:conditional )?cache [a-z]+.*?|(?:\S+(?: from \S+)?[,;] ){0,8}\S*(?: from \S+)?/,
    tidy: outcomeOf,
  },
  filter: {
    field: 'cache',
    label: 'Cache',
    choices: { hit: 'Hit', miss: 'Miss', bypass: 'Bypass' },
  },
} as const satisfies TextField;
