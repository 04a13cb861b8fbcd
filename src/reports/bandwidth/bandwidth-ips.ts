import { is } from '../filter/filter.ts';
import { IP, largestFirst } from '../parts/columns.ts';
import type { Report } from '../report.ts';
import { VOLUME_COLUMNS, volumeBy } from './volume.ts';

export const bandwidthIps: Report = {
  id: 'bandwidth-ips',
  title: 'Bandwidth by address',
  group: 'Bandwidth',
  purpose: 'The addresses that downloaded the most data.',
  advice: 'Open an address far above the rest to see who it is and what it took.',
  whenEmpty: 'No request has a client address.',
  needs: ['bytes', 'addresses'],
  sql: (requests) => volumeBy(requests, 'ip'),
  slicedBy: 'ip',
  columns: [IP, ...VOLUME_COLUMNS],
  keys: ['ip'],
  sort: largestFirst('bytes'),
  chart: { kind: 'bars', label: 'ip', values: ['bytes'] },
  comparable: true,
  requestsBehind: (row) => [is('ip', row.ip)],
};
