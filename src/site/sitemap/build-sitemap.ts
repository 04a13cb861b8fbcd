import { checkSitemapUrlCount } from '../limits.ts';
import type { Sitemap, SitemapEntry } from '../site-file.ts';
import { parseDates } from './lastmod.ts';

/** One page as a file lists it. An empty `lastmod` is one that is not given. */
export interface Listing {
  loc: string;
  lastmod: string;
}

const ABSOLUTE = /^https?:\/\//i;
const WITHOUT_SCHEME = /^(\/\/)?([a-z\d-]+\.)+[a-z]{2,}\//i;

/** A URL that parsing would not change. Most are, and parsing a million takes seconds. */
const ALREADY_NORMAL = /^https?:\/\/([a-z\d.-]+\.[a-z]+)((?:\/(?!\.)[\w.~-]*)+)$/;

const PLACEHOLDER_ORIGIN = 'http://site.invalid';
const EXAMPLE_LENGTH = 100;

export function looksLikeUrl(text: string): boolean {
  return ABSOLUTE.test(text) || text.startsWith('/') || WITHOUT_SCHEME.test(text);
}

export function buildSitemap(name: string, listings: Listing[]): Sitemap {
  checkSitemapUrlCount(listings.length);
  const dates = parseDates(listings.map((listing) => listing.lastmod));
  const entries: SitemapEntry[] = [];
  const badUrls: string[] = [];
  const badDates: string[] = [];
  for (const [index, { loc, lastmod }] of listings.entries()) {
    const address = splitUrl(loc);
    const date = dates[index] ?? null;
    if (address) entries.push({ loc, host: address.host, url: address.url, lastmod: date });
    else badUrls.push(loc);
    if (date === null && lastmod !== '') badDates.push(lastmod);
  }
  const warnings = [
    ...tally(badUrls, `Entries of ${name} that are not web addresses were left out`),
    ...tally(badDates, `Dates in ${name} that are unclear were left out (write 2026-01-31)`),
  ];
  if (entries.length === 0) warnings.push(`${name} lists no URLs.`);
  return { kind: 'sitemap', name, entries, warnings };
}

export function splitUrl(loc: string): Pick<SitemapEntry, 'host' | 'url'> | null {
  const [, host, url] = ALREADY_NORMAL.exec(loc) ?? [];
  if (host && url) return { host, url };
  if (!looksLikeUrl(loc) || /[\t\n]/.test(loc)) return null;
  const hasHost = ABSOLUTE.test(loc) || WITHOUT_SCHEME.test(loc);
  const absolute = ABSOLUTE.test(loc) ? loc : `http://${loc}`;
  try {
    const { hostname, pathname, search } = new URL(hasHost ? absolute : PLACEHOLDER_ORIGIN + loc);
    return { host: hasHost ? hostname : null, url: pathname + search };
  } catch {
    return null;
  }
}

function tally(values: string[], problem: string): string[] {
  const example = values[0]?.slice(0, EXAMPLE_LENGTH);
  if (example === undefined) return [];
  return [`${problem}: ${values.length.toLocaleString('en')}, such as "${example}".`];
}
