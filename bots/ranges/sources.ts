export interface RangeSource {
  /** Safe in a URL and as a file name. Saved lists refer to it, so it never changes. */
  id: string;
  label: string;
  operator: string;
  url: string;
  /** The names under which the operator publishes it, or once did. */
  fileNames: string[];
}

/** Only the URLs: the lists change too fast to ship. */
export const RANGE_SOURCES: RangeSource[] = [
  {
    id: 'google-common',
    label: 'Googlebot and Google’s common crawlers',
    operator: 'Google',
    url: 'https://developers.google.com/static/crawling/ipranges/common-crawlers.json',
    fileNames: ['common-crawlers.json', 'googlebot.json'],
  },
  {
    id: 'google-special',
    label: 'Google’s special crawlers',
    operator: 'Google',
    url: 'https://developers.google.com/static/crawling/ipranges/special-crawlers.json',
    fileNames: ['special-crawlers.json'],
  },
  {
    id: 'google-fetchers',
    label: 'Google’s user-triggered fetchers',
    operator: 'Google',
    url: 'https://developers.google.com/static/crawling/ipranges/user-triggered-fetchers-google.json',
    fileNames: ['user-triggered-fetchers-google.json'],
  },
  {
    id: 'google-agents',
    label: 'Google’s user-triggered agents',
    operator: 'Google',
    url: 'https://developers.google.com/static/crawling/ipranges/user-triggered-agents.json',
    fileNames: ['user-triggered-agents.json'],
  },
  {
    id: 'bingbot',
    label: 'bingbot',
    operator: 'Microsoft',
    url: 'https://www.bing.com/toolbox/bingbot.json',
    fileNames: ['bingbot.json'],
  },
  {
    id: 'applebot',
    label: 'Applebot',
    operator: 'Apple',
    url: 'https://search.developer.apple.com/applebot.json',
    fileNames: ['applebot.json'],
  },
  {
    id: 'duckduckbot',
    label: 'DuckDuckBot',
    operator: 'DuckDuckGo',
    url: 'https://duckduckgo.com/duckduckbot.json',
    fileNames: ['duckduckbot.json'],
  },
  {
    id: 'duckassistbot',
    label: 'DuckAssistBot',
    operator: 'DuckDuckGo',
    url: 'https://duckduckgo.com/duckassistbot.json',
    fileNames: ['duckassistbot.json'],
  },
  {
    id: 'gptbot',
    label: 'GPTBot',
    operator: 'OpenAI',
    url: 'https://openai.com/gptbot.json',
    fileNames: ['gptbot.json'],
  },
  {
    id: 'oai-searchbot',
    label: 'OAI-SearchBot',
    operator: 'OpenAI',
    url: 'https://openai.com/searchbot.json',
    fileNames: ['searchbot.json'],
  },
  {
    id: 'chatgpt-user',
    label: 'ChatGPT-User',
    operator: 'OpenAI',
    url: 'https://openai.com/chatgpt-user.json',
    fileNames: ['chatgpt-user.json'],
  },
  {
    id: 'oai-adsbot',
    label: 'OAI-AdsBot',
    operator: 'OpenAI',
    url: 'https://openai.com/adsbot.json',
    fileNames: ['adsbot.json'],
  },
  {
    id: 'anthropic',
    label: 'Anthropic’s bots',
    operator: 'Anthropic',
    url: 'https://claude.com/crawling/bots.json',
    fileNames: ['bots.json'],
  },
  {
    id: 'perplexitybot',
    label: 'PerplexityBot',
    operator: 'Perplexity',
    url: 'https://www.perplexity.com/perplexitybot.json',
    fileNames: ['perplexitybot.json'],
  },
  {
    id: 'perplexity-user',
    label: 'Perplexity-User',
    operator: 'Perplexity',
    url: 'https://www.perplexity.com/perplexity-user.json',
    fileNames: ['perplexity-user.json'],
  },
  {
    id: 'mistral-user',
    label: 'MistralAI-User',
    operator: 'Mistral AI',
    url: 'https://mistral.ai/mistralai-user-ips.json',
    fileNames: ['mistralai-user-ips.json'],
  },
  {
    id: 'mistral-index',
    label: 'MistralAI-Index',
    operator: 'Mistral AI',
    url: 'https://mistral.ai/mistralai-index-ips.json',
    fileNames: ['mistralai-index-ips.json'],
  },
  {
    id: 'amazonbot',
    label: 'Amazonbot',
    operator: 'Amazon',
    url: 'https://developer.amazon.com/amazonbot/ip-addresses/',
    fileNames: ['ip-addresses', 'amazonbot.json'],
  },
  {
    id: 'amzn-searchbot',
    label: 'Amzn-SearchBot',
    operator: 'Amazon',
    url: 'https://developer.amazon.com/amazonbot/searchbot-ip-addresses/',
    fileNames: ['searchbot-ip-addresses'],
  },
  {
    id: 'amzn-user',
    label: 'Amzn-User',
    operator: 'Amazon',
    url: 'https://developer.amazon.com/amazonbot/live-ip-addresses/',
    fileNames: ['live-ip-addresses'],
  },
  {
    id: 'seznambot',
    label: 'SeznamBot',
    operator: 'Seznam',
    url: 'https://search.seznam.cz/ipranges/seznambot.json',
    fileNames: ['seznambot.json'],
  },
  {
    id: 'naverbot',
    label: 'Naver’s Yeti',
    operator: 'Naver',
    url: 'https://searchadvisor.naver.com/doc/naverbot.json',
    fileNames: ['naverbot.json'],
  },
  {
    id: 'ahrefs',
    label: 'Ahrefs’ crawlers',
    operator: 'Ahrefs',
    url: 'https://api.ahrefs.com/v3/public/crawler-ip-ranges',
    fileNames: ['crawler-ip-ranges'],
  },
  {
    id: 'ccbot',
    label: 'CCBot',
    operator: 'Common Crawl',
    url: 'https://index.commoncrawl.org/ccbot.json',
    fileNames: ['ccbot.json'],
  },
  {
    id: 'cloudflare-v4',
    label: 'Cloudflare’s IPv4 proxies',
    operator: 'Cloudflare',
    url: 'https://www.cloudflare.com/ips-v4',
    fileNames: ['ips-v4'],
  },
  {
    id: 'cloudflare-v6',
    label: 'Cloudflare’s IPv6 proxies',
    operator: 'Cloudflare',
    url: 'https://www.cloudflare.com/ips-v6',
    fileNames: ['ips-v6'],
  },
];

/** The sources that list proxies in front of a site, rather than a crawler. */
export const PROXY_SOURCE_IDS: readonly string[] = ['cloudflare-v4', 'cloudflare-v6'];

/** Drops the folder, the extensions and what a browser or a file manager adds to a second copy. */
function stemOf(fileName: string): string {
  return fileName
    .toLowerCase()
    .replace(/^.*[\\/]/, '')
    .replace(/(\.(json|txt|html?))+$/, '')
    .replace(/( ?\(\d+\)|( -)? copy( \d+)?|[-_ ]\d{4}-\d\d-\d\d|-\d)+$/, '');
}

/** The source that a file is named after, such as `googlebot (1).json`, or null. */
export function sourceForFileName(fileName: string): RangeSource | null {
  const stem = stemOf(fileName);
  const isNamed = (source: RangeSource): boolean =>
    [source.id, ...source.fileNames].some((name) => stemOf(name) === stem);
  return RANGE_SOURCES.find(isNamed) ?? null;
}
