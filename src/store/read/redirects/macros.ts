import { mappedUrls, unreadRedirects } from '../../derived/mapped-urls.ts';
import type { AnalysisInfo } from '../../model/analysis-info.ts';
import { withoutWwwSql } from '../../sql/location-sql.ts';
import { literal } from '../../sql/text.ts';
import { BEFORE, evidenceSql } from './evidence.ts';
import { pathsSql } from './paths.ts';

/** Macros, and not views, since a user's table may already have any name that a view could take. */
export function redirectMacros(info: AnalysisInfo): string[] {
  const [mainHost = ''] = info.facts.hosts;
  return [
    `site_of(host) AS ${withoutWwwSql(`coalesce(host, ${literal(mainHost)})`)}`,
    `redirect_evidence(before) AS TABLE ${unreadUntilUsed(evidenceSql(info))}`,
    `redirect_paths(before) AS TABLE ${unreadUntilUsed(pathsSql(`FROM redirect_evidence(${BEFORE})`))}`,
    `mapped_urls() AS TABLE SELECT * REPLACE (site_host(host) AS host) FROM ${mappedUrls.name}`,
    `unread_redirects() AS TABLE FROM ${unreadRedirects.name}`,
  ].map((macro) => `CREATE OR REPLACE MACRO ${macro}`);
}

/** DuckDB binds a macro's query as it is defined, which for these would slow every opening and change. */
function unreadUntilUsed(query: string): string {
  const time = "coalesce(chr(39) || before::TIMESTAMP || chr(39), 'NULL')";
  return `FROM query(${query.split(BEFORE).map(literal).join(` || ${time} || `)})`;
}
