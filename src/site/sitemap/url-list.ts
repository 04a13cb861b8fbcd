import type { Grid } from '../table/grid.ts';
import { type Listing, looksLikeUrl } from './build-sitemap.ts';
import { looksLikeDate } from './lastmod.ts';

const LASTMOD_HEADING = /^(lastmod|(last|date)?(modified|updated?)(date|at|on)?|date)$/;
const OTHER_HEADING = /^(changefreq(uency)?|frequency|priority|images|sitemap)$/;
const FREQUENCY_OR_PRIORITY = /^(always|hourly|daily|weekly|monthly|yearly|never|[01][.,]\d+|1)$/;
const SAMPLE_ROWS = 1000;

type Role = 'loc' | 'lastmod' | 'ignored' | 'data';

/** The listings of a grid that holds URLs and no more than a sitemap would, or else null. */
export function listingsOfGrid({ header, rows }: Grid): Listing[] | null {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const width = Math.max(header?.length ?? 0, ...sample.map((row) => row.length));
  const roles = Array.from({ length: width }, (_, column) => {
    const cells = sample.map((row) => row[column] ?? '').filter((cell) => cell !== '');
    return roleOf(header?.[column] ?? '', cells);
  });
  const locColumn = roles.indexOf('loc');
  if (locColumn < 0 || roles.lastIndexOf('loc') !== locColumn || roles.includes('data'))
    return null;
  const lastmodColumn = roles.indexOf('lastmod');
  return rows.map((row) => ({ loc: row[locColumn] ?? '', lastmod: row[lastmodColumn] ?? '' }));
}

function roleOf(heading: string, cells: string[]): Role {
  const word = heading.toLowerCase().replace(/[\s_.-]/g, '');
  if (LASTMOD_HEADING.test(word) && !cells.some(looksLikeUrl)) return 'lastmod';
  if (cells.length === 0 || OTHER_HEADING.test(word)) return 'ignored';
  if (cells.filter(looksLikeUrl).length >= cells.length / 2) return 'loc';
  if (heading !== '') return 'data';
  if (cells.every(looksLikeDate)) return 'lastmod';
  return cells.every((cell) => FREQUENCY_OR_PRIORITY.test(cell)) ? 'ignored' : 'data';
}
