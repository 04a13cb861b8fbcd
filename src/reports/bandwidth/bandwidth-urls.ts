import { largestFirst, URL_COLUMNS, URL_KEYS } from '../parts/columns.ts';
import { urlTerms } from '../parts/scopes.ts';
import type { Report } from '../report.ts';
import { VOLUME_COLUMNS, volumeBy } from './volume.ts';

export const bandwidthUrls: Report = {
  id: 'bandwidth-urls',
  title: 'Bandwidth by URL',
  group: 'Bandwidth',
  purpose: 'The URLs that cost the most data, through their size or their popularity.',
  advice: 'Compress, resize or cache the ones at the top.',
  whenEmpty: 'No request has a URL.',
  needs: ['bytes', 'urls'],
  sql: (requests) => volumeBy(requests, 'url'),
  slicedBy: 'url',
  columns: [...URL_COLUMNS, ...VOLUME_COLUMNS],
  keys: URL_KEYS,
  sort: largestFirst('bytes'),
  chart: { kind: 'bars', label: 'url', values: ['bytes'] },
  comparable: true,
  requestsBehind: urlTerms,
};
