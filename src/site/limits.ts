/** RFC 9309 lets a crawler stop here, and Google does. */
export const MAX_ROBOTS_BYTES = 500 * 1024;

/** Over all the sitemaps of an analysis. */
const MAX_SITEMAP_URLS = 1_000_000;

/** A CSV or a list is parsed whole, and a JavaScript string ends at about twice this. */
export const MAX_TEXT_LENGTH = 256 * 1024 * 1024;

/** Throws if sitemaps that hold this many URLs in all are past the limit. */
export function checkSitemapUrlCount(count: number): void {
  if (count <= MAX_SITEMAP_URLS) return;
  throw new Error(
    `The sitemaps hold more than ${MAX_SITEMAP_URLS.toLocaleString('en')} URLs, which is the ` +
      'limit. Attach those of one section of the site at a time.',
  );
}
