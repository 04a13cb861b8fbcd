import { NULL_ID } from '../../../ingest/batch.ts';
import { column, type StoredColumn } from '../../model/column.ts';
import { dictionaryTable } from '../../model/table-names.ts';

function pageOf(referer: string): string {
  return `regexp_replace(${referer}, '^[a-z]+://[^/]*', '')`;
}

/** One of the site's own pages led to it. Spam robots give the URL itself as its referer. */
export const INTERNAL_LINK = {
  sql: `is_own_site(referer) AND ${pageOf('referer')} <> url`,
  stored: 'is_internal_link',
  reads: ['is_internal_link'],
} as const;

/** Each referer that is one of the site's pages, with that page's id among the URLs, or -1. */
const OWN_REFERERS = `
  SELECT referers.id, coalesce(urls.id, -1) AS page_id
  FROM (SELECT id, hash(${pageOf('text')}) AS hash FROM ${dictionaryTable('referer')} WHERE is_own_site(text)) AS referers
  LEFT JOIN (SELECT id, hash(text) AS hash FROM ${dictionaryTable('url')}) AS urls USING (hash)`;

/** `keep` gives a query that reads the rows of another, which it may have run already. */
export function internalLinkColumn(keep: (query: string) => string): StoredColumn {
  return column(
    `own_referers.page_id <> nullif(hits.url_id, ${NULL_ID})`,
    `LEFT JOIN (${keep(OWN_REFERERS)}) AS own_referers ON own_referers.id = hits.referer_id`,
  );
}
