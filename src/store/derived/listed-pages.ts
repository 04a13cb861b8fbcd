import definition from 'virtual:definition';
import {
  PAGE_SOURCE_KINDS,
  type PageSource,
  type PageSourceKind,
} from '../../site/pages/page-source.ts';
import { readPage } from '../../site/pages/read-page.ts';
import type { Connection } from '../engine/connection.ts';
import { fill, type Work } from '../engine/work.ts';
import type { Facts, Settings } from '../model/analysis-info.ts';
import { dictionaryTable } from '../model/table-names.ts';
import { identifier, literal, literals } from '../sql/text.ts';
import { derivedTable } from './derived-table.ts';
import { ownDomainsIn, siteShape } from './site-shape.ts';

const TABLE = 'stored.listed_pages';
const INCOMING = 'internal.incoming_pages';
const FIGURES =
  'status INTEGER, indexable BOOLEAN, depth INTEGER, inlinks INTEGER, clicks BIGINT, impressions BIGINT';

function sourcesOf({ pageSources, tables }: Settings): [PageSourceKind, PageSource][] {
  return PAGE_SOURCE_KINDS.flatMap((kind) => {
    const source = pageSources[kind];
    return source?.columns.url && tables.includes(source.table) ? [[kind, source]] : [];
  });
}

function viewOf(kind: PageSourceKind, columns: string): string {
  return `SELECT site_host(host) AS host, url, url_key, ${columns} FROM ${TABLE} WHERE source = '${kind}'`;
}

/** The pages that a crawl export or Search Console lists, each once. */
export const listedPages = derivedTable({
  name: TABLE,
  definition,
  columns: `source VARCHAR, host VARCHAR, url VARCHAR, url_key VARCHAR, ${FIGURES}, is_logged BOOLEAN`,
  reads: [siteShape],
  inputs: ({ settings }) => sourcesOf(settings),
  async build(work, sources): Promise<void> {
    for (const [kind, source] of sources) await addPages(work, kind, source);
  },
  views: {
    crawl_export_pages: viewOf('crawl', 'status, indexable, depth, inlinks'),
    search_console_totals: viewOf('console', 'clicks, impressions'),
  },
});

async function addPages(
  work: Work,
  kind: PageSourceKind,
  { table, columns }: PageSource,
): Promise<void> {
  const { writer, pause } = work;
  const cells = Object.entries(columns).map(
    ([field, name]) => `${identifier(name)} AS ${identifier(field)}`,
  );
  await writer.run(`CREATE OR REPLACE TABLE ${INCOMING} (host VARCHAR, url VARCHAR, ${FIGURES})`);
  await fill(
    work,
    INCOMING,
    `SELECT ${cells.join(', ')} FROM stored.uploads.${identifier(table)}`,
    (row) => {
      const page = readPage(row);
      if (!page) return null;
      const { host, url, status, indexable, depth, inlinks, clicks, impressions } = page;
      return [host, url, status, indexable, depth, inlinks, clicks, impressions];
    },
  );

  const isOwn = String.raw`coalesce(list_contains(
    [${literals(await ownDomainsIn(writer))}]::VARCHAR[], regexp_replace(host, '^www\.', '')), true)`;
  // A page can be listed under http and https, or with several fragments. Other sites' pages go,
  // unless there are no others.
  await writer.run(
    `INSERT INTO ${TABLE}
    WITH pages AS MATERIALIZED (
      SELECT host, min(url) AS url, url_key(url) AS key, min(nullif(status, 0)) AS status,
        bool_or(indexable) AS indexable, min(depth), max(inlinks), sum(clicks), sum(impressions)
      FROM ${INCOMING}
      WHERE ${isOwn} OR NOT EXISTS (FROM ${INCOMING} WHERE ${isOwn})
      GROUP BY host, key
    ),
    logged AS (SELECT url_key(text) FROM ${dictionaryTable('url')} WHERE url_key(text) IN (SELECT key FROM pages))
    SELECT ${literal(kind)}, *, key IN (FROM logged) AND (${isOwn} OR (SELECT count(text) = 0 FROM ${dictionaryTable('host')}))
    FROM pages`,
    pause,
  );
  await writer.run(`DROP TABLE ${INCOMING}`);
}

export async function readPageMatches(
  connection: Connection,
  settings: Settings,
): Promise<Facts['pageMatches']> {
  const matches: [string, unknown][] = [];
  for (const [kind] of sourcesOf(settings)) {
    const [match] = await connection.run(
      `SELECT count(*) AS pages, count(*) FILTER (is_logged) AS matched FROM ${TABLE} WHERE source = '${kind}'`,
    );
    matches.push([kind, match]);
  }
  return Object.fromEntries(matches);
}
