import { isTimeZone } from '../../ingest/fields/time-zone.ts';

/** Browsers accept these, but some list them only under their former names. */
const RENAMED = [
  'America/Argentina/Buenos_Aires',
  'America/Nuuk',
  'Asia/Ho_Chi_Minh',
  'Asia/Kathmandu',
  'Asia/Kolkata',
  'Asia/Yangon',
  'Europe/Kyiv',
];

function plain(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').replaceAll('_', ' ').trim().toLowerCase();
}

/** The IANA zones whose names hold the search, or else the search itself if it is a zone. */
export function findTimeZones(search: string): string[] {
  const wanted = plain(search);
  if (wanted === '') return [];
  const all = new Set([
    'UTC',
    ...Intl.supportedValuesOf('timeZone'),
    ...RENAMED.filter(isTimeZone),
  ]);
  const startsPart = (zone: string): number => Number(`/${plain(zone)}`.includes(`/${wanted}`));
  const found = [...all].filter((zone) => plain(zone).includes(wanted));
  if (found.length > 0) return found.sort((one, other) => startsPart(other) - startsPart(one));
  const typed = search.trim().replace(/^(UTC|GMT)\s*(?=[+-])/i, '');
  return isTimeZone(typed) ? [typed] : [];
}
