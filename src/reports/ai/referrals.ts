import { escapeRegex } from '../../platform/escape-regex.ts';
import type { Row } from '../../store/engine/rows.ts';
import type { Condition } from '../../store/read/requests/expression.ts';
import { count, type Requests } from '../../store/read/requests/requests.ts';
import { sql } from '../../store/sql/text.ts';
import { type Filter, is } from '../filter/filter.ts';
import {
  HAS_ASSISTANT_REFERER,
  HAS_ASSISTANT_TAG,
  referringOperator,
} from '../parts/assistants.ts';
import { SEEN } from '../parts/measures.ts';
import { hostTerms, PEOPLE, scopeOf } from '../parts/scopes.ts';
import type { ReportContext } from '../report.ts';

/** What a person reads, as against what a page loads. */
export const READABLE: Filter = [is('resource', 'html,document')];

/** SQL for a URL without the `utm_` tags that assistants add, so that it is the one they crawl. */
const UNTAGGED = sql`
  if(
    contains(url, 'utm_') AND contains(url, '?'),
    array_to_string(list_transform(
      [split_part(url, '?', 1)] || [
        pair FOR pair IN string_split(substr(url, strpos(url, '?') + 1), '&') IF NOT starts_with(pair, 'utm_')
      ],
      (piece, place) -> CASE place WHEN 1 THEN '' WHEN 2 THEN '?' ELSE '&' END || piece
    ), ''),
    url
  )`;

/** The same query's rows, with each `url` untagged. */
export function untagged(query: string): string {
  return sql`
    SELECT * REPLACE (${UNTAGGED} AS url)
    FROM (
      ${query}
    )`;
}

/** Picks the row's URL with any `utm_` tags, wherever in its query they are. */
export function untaggedUrlTerms(row: Row, context: ReportContext): Filter {
  const [path = '', ...rest] = String(row.url).split('?');
  const tag = 'utm_[^&]*';
  const pairs = rest.join('?').split('&').map(escapeRegex);
  const query =
    rest.length === 0
      ? `(\\?${tag}(&${tag})*)?`
      : `\\?(${tag}&)*${pairs.join(`(&${tag})*&`)}(&${tag})*`;
  return [...hostTerms(row, context), is('url-regex', `^${escapeRegex(path)}${query}$`)];
}

/** People's `requests` for something readable that an assistant sent, by `ai_operator`, URL and `status`. */
function referralsAmong(requests: Requests, statuses: Filter): string {
  // One query for each mark, since a test on a single column is run once per distinct value.
  const marked = (mark: Condition): string =>
    requests.group({
      ...scopeOf([...PEOPLE, ...READABLE, ...statuses], mark),
      by: ['url', 'referer', 'status'],
      measures: { requests: count(), last_seen: SEEN.last_seen },
    });
  return untagged(sql`
    SELECT ${referringOperator()} AS ai_operator, host, url, status, requests, last_seen
    FROM (
      ${marked(HAS_ASSISTANT_REFERER)}
      UNION
      ${marked(HAS_ASSISTANT_TAG)}
    )`);
}

/** Those referrals, or only the ones that got certain answers. */
export function referrals(requests: Requests, statuses: Filter = []): string {
  return requests.cached((all) => referralsAmong(all, statuses));
}
