import { type CatalogueEntry, compatible } from './entry.ts';

export const LIBRARY_BOTS: CatalogueEntry[] = [
  { name: 'curl', tokens: ['curl', 'libcurl'], examples: ['curl/8.5.0', 'libcurl/7.68.0'] },
  { name: 'Wget', examples: ['Wget/1.21.4'] },
  {
    name: 'APT',
    tokens: ['APT-HTTP', 'APT-CURL'],
    examples: ['Debian APT-HTTP/1.3 (2.6.1)', 'Debian APT-CURL/1.0 (1.2.35)'],
  },
  { name: 'python-requests', examples: ['python-requests/2.32.3'] },
  { name: 'GRequests', examples: ['GRequests/0.10'] },
  { name: 'Python-urllib', examples: ['Python-urllib/3.12'] },
  { name: 'python-httpx', examples: ['python-httpx/0.27.0'] },
  { name: 'aiohttp', examples: ['Python/3.11 aiohttp/3.9.1'] },
  { name: 'Scrapy', examples: ['Scrapy/2.11.0 (+https://scrapy.org)'] },
  { name: 'Go-http-client', examples: ['Go-http-client/2.0'] },
  { name: 'Java', tokens: ['^Java'], examples: ['Java/1.8.0_292', 'Java-http-client/17.0.2'] },
  { name: 'Apache-HttpClient', examples: ['Apache-HttpClient/4.5.14 (Java/17.0.9)'] },
  { name: 'okhttp', examples: ['okhttp/4.12.0'] },
  { name: 'axios', examples: ['axios/1.7.2'] },
  { name: 'node-fetch', examples: ['node-fetch/1.0 (+https://github.com/bitinn/node-fetch)'] },
  { name: 'undici', examples: ['undici'] },
  { name: 'GuzzleHttp', examples: ['GuzzleHttp/7'] },
  { name: 'libwww-perl', examples: ['libwww-perl/6.72'] },
  { name: 'Ruby', tokens: ['^Ruby'], examples: ['Ruby'] },
  { name: 'PostmanRuntime', examples: ['PostmanRuntime/7.39.0'] },
  // Pascal's HTTP library. Matrix's server, which fetches link previews, is plain `Synapse`.
  {
    name: 'Ararat Synapse',
    tokens: ['compatible; Synapse)'],
    examples: ['Mozilla/4.0 (compatible; Synapse)'],
  },
  { name: 'Nutch', examples: ['Nutch-1.19'] },
  {
    name: 'HeadlessChrome',
    examples: ['Mozilla/5.0 (X11; Linux x86_64) HeadlessChrome/131.0.0.0 Safari/537.36'],
  },
  {
    name: 'PhantomJS',
    examples: ['Mozilla/5.0 (Unknown; Linux x86_64) PhantomJS/2.1.1 Safari/538.1'],
  },
  { name: 'Lightpanda', examples: ['Lightpanda/1.0'] },
  { name: 'Crawl4AI', examples: [compatible('Crawl4AI/0.4')] },
];
