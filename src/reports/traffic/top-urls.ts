import { largestFirst, URL_KEYS } from '../parts/columns.ts';
import { CRAWLED_URL_COLUMNS, crawledUrls } from '../parts/crawled-urls.ts';
import { BOTS, urlTerms } from '../parts/scopes.ts';
import type { Report } from '../report.ts';

export const topUrls: Report = {
  id: 'top-urls',
  title: 'Most crawled URLs',
  group: 'Traffic',
  purpose: 'The URLs that bots ask for most, with the last answer that each gave.',
  advice: 'Your most valuable pages should be near the top; if they are not, link to them more.',
  whenEmpty: 'No bot asked for a URL.',
  needs: ['agents', 'urls'],
  sql: (requests) => crawledUrls(requests, BOTS, 'url IS NOT NULL'),
  columns: CRAWLED_URL_COLUMNS,
  keys: URL_KEYS,
  sort: largestFirst('requests'),
  chart: { kind: 'bars', label: 'url', values: ['requests'] },
  comparable: true,
  requestsBehind: (row, context) => [...BOTS, ...urlTerms(row, context)],
};
