import { checkSitemapUrlCount } from '../site/limits.ts';
import type { SiteFile, Sitemap, Table } from '../site/site-file.ts';
import { checkHosts } from '../site/sitemap/checks.ts';
import { uniqueSqlName } from '../site/table/sql-name.ts';
import type { AnalysisInfo, Settings, SitemapFile } from './analysis-info.ts';
import type { Connection } from './engine/connection.ts';
import { identifier, literal } from './sql/text.ts';
import { BUILT_IN_TABLES } from './views.ts';

export interface Attached {
  settings: Settings;
  /** Whole sentences about what was left out or assumed. */
  warnings: string[];
}

/** Stores site files. Each replaces an earlier one of its name; a robots.txt replaces any other. */
export function storeSiteFiles(db: Connection, files: SiteFile[], info: AnalysisInfo): Attached {
  const settings = { ...info.settings };
  const warnings = files.flatMap((file) => file.warnings);
  const namesInUse = new Set<string>();

  function list(fileName: string, contents: Omit<SitemapFile, 'fileName'>): void {
    const others = settings.sitemaps.filter((sitemap) => sitemap.fileName !== fileName);
    settings.sitemaps = [...others, { fileName, ...contents }];
    checkSitemapUrlCount(settings.sitemaps.reduce((sum, { urlCount }) => sum + urlCount, 0));
    db.now(`DELETE FROM stored.sitemap_urls WHERE sitemap = ${literal(fileName)}`);
  }

  for (const file of files) {
    const fileName = unusedName(file.name, namesInUse);
    if (file.kind === 'robots') {
      settings.robots = { since: null, host: null, ...settings.robots, fileName, text: file.text };
    } else if (file.kind === 'sitemap-index') {
      list(fileName, { urlCount: 0, children: file.children });
    } else if (file.kind === 'sitemap') {
      const mismatch = checkHosts(file, info.facts.hosts);
      if (mismatch?.isTotal) throw new Error(mismatch.message);
      if (mismatch) warnings.push(mismatch.message);
      list(fileName, { urlCount: file.entries.length, children: [] });
      storeSitemap(db, fileName, file);
    } else {
      const name = uniqueSqlName(file.tableName, new Set(BUILT_IN_TABLES));
      storeTable(db, name, file);
      settings.tables = [...new Set([...settings.tables, name])];
    }
  }
  return { settings, warnings };
}

export function dropUnlistedSiteFiles(db: Connection, before: Settings, after: Settings): void {
  for (const { fileName } of before.sitemaps) {
    if (after.sitemaps.some((sitemap) => sitemap.fileName === fileName)) continue;
    db.now(`DELETE FROM stored.sitemap_urls WHERE sitemap = ${literal(fileName)}`);
  }
  for (const name of before.tables.filter((table) => !after.tables.includes(table))) {
    db.now(`DROP VIEW ${identifier(name)}; DROP TABLE stored.uploads.${identifier(name)}`);
  }
}

/** Files from different folders can share a name, and must not replace each other. */
function unusedName(name: string, inUse: Set<string>): string {
  let unused = name;
  for (let copy = 2; inUse.has(unused); copy++) unused = `${name} (${copy})`;
  inUse.add(unused);
  return unused;
}

function storeSitemap(db: Connection, fileName: string, { entries }: Sitemap): void {
  db.now('CREATE TABLE internal.incoming (loc VARCHAR, host VARCHAR, url VARCHAR, lastmod BIGINT)');
  db.insertRows(
    'internal.incoming',
    entries.map(({ loc, host, url, lastmod }) => [loc, host, url, lastmod]),
  );
  db.now(`
    INSERT INTO stored.sitemap_urls
    SELECT ${literal(fileName)}, loc, host, url, url_key(url), epoch_ms(lastmod) FROM internal.incoming;
    DROP TABLE internal.incoming`);
}

function storeTable(db: Connection, name: string, { columns, rows }: Table): void {
  const definitions = columns.map(
    (column) => `${identifier(column.name)} ${column.type === 'number' ? 'DOUBLE' : 'VARCHAR'}`,
  );
  db.now(`CREATE TABLE internal.incoming (${definitions.join(', ')})`);
  db.insertRows('internal.incoming', rows);
  db.now(`
    CREATE OR REPLACE TABLE stored.uploads.${identifier(name)} AS FROM internal.incoming;
    DROP TABLE internal.incoming`);
}
