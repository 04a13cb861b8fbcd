import { escapeRegex } from '../../../platform/escape-regex.ts';
import { column, type StoredColumn } from '../../model/column.ts';
import { dictionaryTable } from '../../model/table-names.ts';

// Common tests that the store answers without their texts. A join copies every text that it
// carries, and for millions of requests those do not fit in memory.

function pageOf(referer: string): string {
  return `regexp_replace(${referer}, '^[a-z]+://[^/]*', '')`;
}

export const HAS_AGENT = 'user_agent IS NOT NULL';

/** One of the site's own pages led to it. Spam robots give the URL itself as its referer. */
export const INTERNAL_LINK = `is_own_site(referer) AND ${pageOf('referer')} <> url`;

export const IS_INTERNAL_LINK: StoredColumn = column(
  'linking_pages.hash <> linked_pages.hash',
  `JOIN (
    SELECT id, if(is_own_site(text), hash(${pageOf('text')}), NULL) AS hash FROM ${dictionaryTable('referer')}
  ) AS linking_pages ON linking_pages.id = hits.referer_id`,
  `JOIN (
    SELECT id, if(text IS NULL, NULL, hash(text)) AS hash FROM ${dictionaryTable('url')}
  ) AS linked_pages ON linked_pages.id = hits.url_id`,
);

const COLUMN_FOR_TEST = new Map([
  [HAS_AGENT, 'has_agent'],
  [INTERNAL_LINK, 'is_internal_link'],
]);
/** Literals are matched too, so that a log's text which spells a test is passed over. */
const TEST_OR_LITERAL = new RegExp(
  [...[...COLUMN_FOR_TEST.keys()].map(escapeRegex), "'[^']*'"].join('|'),
  'g',
);

/** SQL on the columns of `requests`, with the store's own column in the place of each such test. */
export function withShortcuts(sql: string): string {
  return sql.replace(TEST_OR_LITERAL, (found) => COLUMN_FOR_TEST.get(found) ?? found);
}
