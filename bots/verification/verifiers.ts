/** How one operator lets its bots be told from impostors. */
export interface Verifier {
  operator: string;
  /** The range source that lists these bots' addresses. */
  sourceId?: string;
  /** The domains that their reverse DNS names lie under. */
  domains?: readonly string[];
  /** Names on the operator's machines that others can use too. They neither prove nor refute. */
  sharedNames?: RegExp;
  /** It has given up reverse DNS for a list, so a name can still prove a claim, but not refute one. */
  formerDns?: true;
  /** The AS number of a network that it lets to nobody. */
  ownNetwork?: number;
  /** The operator does not promise that its names resolve back, so a mismatch refutes nothing. */
  forwardMatchOptional?: true;
  /** Its IPv6 addresses have no reverse DNS and are verified by list alone. */
  dnsForIpv4Only?: true;
  /** The list is not known to hold all of this bot's addresses, so it can only prove a claim. */
  listMayBePartial?: true;
  /** The way that held until the operator changed it, on the UTC day `changedOn`. */
  earlier?: { changedOn: string; verifier: Verifier };
}

// Never googleusercontent.com: any Google Cloud customer forward-confirms under it.
const APP_ENGINE = /\.gae\.googleusercontent\.com$/;
const GOOGLE = {
  operator: 'Google',
  domains: ['googlebot.com', 'google.com'],
  sharedNames: APP_ENGINE,
};
const orAppEngine = ({ source }: RegExp): RegExp => new RegExp(`${source}|${APP_ENGINE.source}`);

const GOOGLE_COMMON: Verifier = {
  operator: 'Google',
  sourceId: 'google-common',
  domains: ['googlebot.com'],
  sharedNames: orAppEngine(/\.google\.com$/),
};
const GOOGLE_SPECIAL: Verifier = {
  ...GOOGLE,
  sourceId: 'google-special',
  sharedNames: orAppEngine(/^google-proxy-.*\.google\.com$/),
};

const VERIFIERS = {
  'google-common': GOOGLE_COMMON,
  'google-special': GOOGLE_SPECIAL,
  'google-storebot': {
    ...GOOGLE_SPECIAL,
    earlier: { changedOn: '2026-12-04', verifier: GOOGLE_COMMON },
  },
  'google-fetchers': { ...GOOGLE, sourceId: 'google-fetchers' },
  'google-agents': { ...GOOGLE, sourceId: 'google-agents' },
  'microsoft-preview': { operator: 'Microsoft', domains: ['search.msn.com'] },
  'mistral-user': { operator: 'Mistral AI', sourceId: 'mistral-user' },
  'mistral-index': { operator: 'Mistral AI', sourceId: 'mistral-index' },
  meta: { operator: 'Meta', ownNetwork: 32934 },
  pinterest: { operator: 'Pinterest', domains: ['pinterest.com', 'pinterestcrawler.com'] },
  'amazon-ads': { operator: 'Amazon', domains: ['amazonadbot.com'] },
  bing: { operator: 'Microsoft', sourceId: 'bingbot', domains: ['search.msn.com'] },
  yandex: { operator: 'Yandex', domains: ['yandex.ru', 'yandex.net', 'yandex.com'] },
  baidu: { operator: 'Baidu', domains: ['baidu.com', 'baidu.jp'] },
  apple: { operator: 'Apple', sourceId: 'applebot', domains: ['applebot.apple.com'] },
  duckduckbot: { operator: 'DuckDuckGo', sourceId: 'duckduckbot' },
  duckassistbot: { operator: 'DuckDuckGo', sourceId: 'duckassistbot' },
  gptbot: { operator: 'OpenAI', sourceId: 'gptbot' },
  'oai-searchbot': { operator: 'OpenAI', sourceId: 'oai-searchbot' },
  'chatgpt-user': { operator: 'OpenAI', sourceId: 'chatgpt-user' },
  'oai-adsbot': { operator: 'OpenAI', sourceId: 'oai-adsbot' },
  anthropic: { operator: 'Anthropic', sourceId: 'anthropic' },
  'claude-agent': { operator: 'Anthropic', sourceId: 'anthropic', listMayBePartial: true },
  perplexitybot: { operator: 'Perplexity', sourceId: 'perplexitybot' },
  'perplexity-user': { operator: 'Perplexity', sourceId: 'perplexity-user' },
  amazonbot: {
    operator: 'Amazon',
    sourceId: 'amazonbot',
    domains: ['crawl.amazonbot.amazon'],
    formerDns: true,
  },
  'amzn-searchbot': { operator: 'Amazon', sourceId: 'amzn-searchbot' },
  'amzn-user': { operator: 'Amazon', sourceId: 'amzn-user' },
  petal: { operator: 'Huawei', domains: ['petalsearch.com', 'aspiegel.com'] },
  seznam: { operator: 'Seznam', sourceId: 'seznambot', domains: ['seznam.cz'] },
  naver: { operator: 'Naver', sourceId: 'naverbot', domains: ['naver.com'] },
  ahrefs: {
    operator: 'Ahrefs',
    sourceId: 'ahrefs',
    domains: ['ahrefs.com', 'ahrefs.net'],
    forwardMatchOptional: true,
  },
  ccbot: {
    operator: 'Common Crawl',
    sourceId: 'ccbot',
    domains: ['crawl.commoncrawl.org'],
    dnsForIpv4Only: true,
  },
} satisfies Record<string, Verifier>;

export type VerifierId = keyof typeof VERIFIERS;

export const VERIFIERS_BY_ID: ReadonlyMap<string, Verifier> = new Map(Object.entries(VERIFIERS));

/** The way to verify a request that was made at this time. */
export function verifierAt(verifierId: string | null, timeMs: number): Verifier | undefined {
  let verifier = VERIFIERS_BY_ID.get(verifierId ?? '');
  while (verifier?.earlier && timeMs < Date.parse(verifier.earlier.changedOn)) {
    verifier = verifier.earlier.verifier;
  }
  return verifier;
}

/** Whether a reverse DNS look-up can settle a claim; for one address, if `ip` is given. */
export function verifierUsesDns(verifierId: string | null, ip = ''): boolean {
  const verifier = VERIFIERS_BY_ID.get(verifierId ?? '');
  if (!verifier?.domains) return false;
  return !(verifier.dnsForIpv4Only && ip.includes(':'));
}
