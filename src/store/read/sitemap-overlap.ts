import { NULL_ID } from '../../ingest/batch.ts';
import { describeStrangers } from '../../site/sitemap/overlap.ts';
import { TRAFFIC } from '../derived/traffic.ts';
import type { Row } from '../engine/rows.ts';
import { dictionaryTable } from '../model/table-names.ts';
import { isAmong } from '../sql/clauses.ts';

/** Not "none has a host": a probe for an open proxy puts a few in any log. */
export const NAMES_NO_HOST = `(
  SELECT coalesce(sum(hit_count) FILTER (host_id = ${NULL_ID}), 0) * 10 >= sum(hit_count)
  FROM ${TRAFFIC})`;

/** An `Overlap` for each sitemap, or no rows at all if the log names its hosts. */
export const SITEMAP_OVERLAPS = `
  WITH logged AS (
    SELECT url_key(text) FROM ${dictionaryTable('url')}
    WHERE ${isAmong('url_key(text)', 'SELECT url_key FROM stored.sitemap_urls')}
  )
  SELECT sitemap, count(*) AS listed, count(*) FILTER (url_key IN (FROM logged)) AS requested
  FROM stored.sitemap_urls
  WHERE url <> '/' AND ${NAMES_NO_HOST}
  GROUP BY sitemap ORDER BY sitemap`;

/** A warning about the sitemaps that seem to be another site's, from rows of that query. */
export function warningOfOverlaps(rows: Row[]): string | null {
  return describeStrangers(
    rows.map(({ sitemap, listed, requested }) => ({
      sitemap: String(sitemap),
      listed: Number(listed),
      requested: Number(requested),
    })),
  );
}
