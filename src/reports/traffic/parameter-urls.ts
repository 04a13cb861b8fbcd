import { largestFirst, URL_KEYS } from '../parts/columns.ts';
import { CRAWLED_URL_COLUMNS, crawledUrls } from '../parts/crawled-urls.ts';
import { BOTS, urlTerms } from '../parts/scopes.ts';
import type { Report } from '../report.ts';

export const parameterUrls: Report = {
  id: 'parameter-urls',
  title: 'URLs with parameters',
  group: 'Traffic',
  purpose: 'The URLs with a query string that bots ask for, which are often copies of other pages.',
  advice:
    'Link to the clean URL, and disallow sorting, filtering and session parameters in robots.txt.',
  whenEmpty: 'No bot asked for a URL with a query string.',
  needs: ['agents', 'urls'],
  sql: (requests) => crawledUrls(requests, BOTS, "url LIKE '%?_%'"),
  columns: CRAWLED_URL_COLUMNS,
  keys: URL_KEYS,
  sort: largestFirst('requests'),
  chart: { kind: 'bars', label: 'url', values: ['requests'] },
  comparable: true,
  requestsBehind: (row, context) => [...BOTS, ...urlTerms(row, context)],
};
