import { randomId } from '../../platform/random-id.ts';
import { areSeveralSites, hostOfRobots } from '../../site/hosts.ts';
import { checkSitemapUrlCount } from '../../site/limits.ts';
import { refusalOf, type SiteFilesRead } from '../../site/read-site-files.ts';
import type { RobotsFile, Sitemap, SitemapIndex, Table } from '../../site/site-file.ts';
import { checkHosts } from '../../site/sitemap/checks.ts';
import { uniqueSqlName } from '../../site/table/sql-name.ts';
import type { Connection } from '../engine/connection.ts';
import type {
  AnalysisInfo,
  RobotsFile as RobotsEntry,
  Settings,
  SitemapFile,
} from '../model/analysis-info.ts';
import { dictionaryTable } from '../model/table-names.ts';
import { NAMES_NO_HOST, SITEMAP_OVERLAPS, warningOfOverlaps } from '../read/sitemap-overlap.ts';
import { BUILT_IN_TABLES } from '../read/views.ts';
import { identifier, literal } from '../sql/text.ts';

interface Attached {
  settings: Settings;
  /** Whole sentences about what was left out or assumed. */
  warnings: string[];
  /** Why each file that was not attached was refused. */
  refusals: string[];
}

const MOST_REFUSALS_TOLD = 8;

/**
 * Stores site files. Each replaces an earlier one of its name; a robots.txt replaces any other.
 * Throws only if none of them can be used.
 */
export async function storeSiteFiles(
  db: Connection,
  read: SiteFilesRead,
  info: AnalysisInfo,
): Promise<Attached> {
  const settings = { ...info.settings };
  const attached: Attached = { settings, warnings: [], refusals: [...read.refusals] };
  const hosts = await hostsOfLog(db, info);
  const stored = new Set<string>();

  for (const file of read.siteFiles) {
    const fileName = unusedName(file.name, stored);
    let warnings = file.warnings;
    if (file.kind === 'robots') {
      settings.robots = robotsEntry({ ...file, name: fileName }, settings.robots, info.facts.hosts);
      warnings = [...warnings, ...remarksOnHost(settings.robots, info.facts.hosts)];
    } else if (file.kind === 'segments') {
      settings.segments = file.segments;
    } else if (file.kind === 'table') {
      const name = uniqueSqlName(file.tableName, new Set(BUILT_IN_TABLES));
      await storeTable(db, name, file);
      settings.tables = [...new Set([...settings.tables, name])];
      settings.pageSources = withPageSource(settings.pageSources, name, file);
    } else {
      const others = settings.sitemaps.filter((sitemap) => sitemap.fileName !== fileName);
      try {
        const entry = admitSitemap({ ...file, name: fileName }, others, hosts);
        settings.sitemaps = [...others, entry];
        warnings = entry.warnings;
      } catch (error) {
        attached.refusals.push(refusalOf(file.name, error));
        continue;
      }
      await db.run(`DELETE FROM stored.sitemap_urls WHERE sitemap = ${literal(fileName)}`);
      if (file.kind === 'sitemap') await storeSitemap(db, fileName, file);
    }
    stored.add(fileName);
    attached.warnings.push(...warnings);
  }

  if (stored.size === 0 && attached.refusals.length > 0) {
    throw new Error(attached.refusals.slice(0, MOST_REFUSALS_TOLD).join('\n'));
  }
  if (read.siteFiles.filter(({ kind }) => kind === 'robots').length > 1) {
    attached.warnings.push(
      `An analysis has one robots.txt, so ${settings.robots?.fileName} is used.`,
    );
  }
  if (hosts.length === 0 && settings.sitemaps !== info.settings.sitemaps) {
    const overlaps = (await db.run(SITEMAP_OVERLAPS)).filter(({ sitemap }) =>
      stored.has(String(sitemap)),
    );
    const doubt = warningOfOverlaps(overlaps);
    if (doubt) attached.warnings.push(doubt);
  }
  return attached;
}

/** It keeps the date and host that were chosen for the file that it replaces. */
function robotsEntry(file: RobotsFile, earlier: Settings['robots'], hosts: string[]): RobotsEntry {
  const entry = { since: null, host: null, ...earlier, fileName: file.name, text: file.text };
  if (!areSeveralSites(hosts) || (earlier && !earlier.isHostOpen)) return entry;
  const host = hostOfRobots(file.robots.sitemaps, hosts);
  return { ...entry, host, isHostOpen: host === null };
}

function remarksOnHost({ fileName, host, isHostOpen }: RobotsEntry, hosts: string[]): string[] {
  if (isHostOpen) {
    return [
      `This log has several hosts. Which is ${fileName} for? Choose under Settings, Site files.`,
    ];
  }
  return host && hosts.length > 1 ? [`${fileName} is taken as that of ${host}.`] : [];
}

/** A table that is attached again may no longer have the columns that were chosen in it. */
function withPageSource(
  sources: Settings['pageSources'],
  table: string,
  { pages }: Table,
): Settings['pageSources'] {
  const others = Object.entries(sources).filter(([, source]) => source?.table !== table);
  const added = pages && { [pages.kind]: { table, columns: pages.columns, edition: randomId() } };
  return { ...Object.fromEntries(others), ...added };
}

/** Every one, the busiest first. None if the log is to be taken as any site's. */
async function hostsOfLog(db: Connection, { facts }: AnalysisInfo): Promise<string[]> {
  const rows = await db.run(
    `SELECT text FROM ${dictionaryTable('host')} WHERE text IS NOT NULL AND NOT ${NAMES_NO_HOST}`,
  );
  return rows.length === 0 ? [] : [...facts.hosts, ...rows.map(({ text }) => String(text))];
}

/** Its entry in the settings. Throws if it is for another host, or is too large to join the others. */
function admitSitemap(
  file: Sitemap | SitemapIndex,
  others: SitemapFile[],
  hosts: string[],
): Required<SitemapFile> {
  const { name: fileName, warnings } = file;
  if (file.kind === 'sitemap-index') {
    return { fileName, urlCount: 0, children: file.children, warnings };
  }
  const mismatch = checkHosts(file, hosts);
  if (mismatch?.isTotal) throw new Error(mismatch.message);
  const urlCount = file.entries.length;
  checkSitemapUrlCount(others.reduce((sum, other) => sum + other.urlCount, urlCount));
  return { fileName, urlCount, children: [], warnings: warnings.concat(mismatch?.message ?? []) };
}

export async function dropUnlistedSiteFiles(
  db: Connection,
  before: Settings,
  after: Settings,
): Promise<void> {
  for (const { fileName } of before.sitemaps) {
    if (after.sitemaps.some((sitemap) => sitemap.fileName === fileName)) continue;
    await db.run(`DELETE FROM stored.sitemap_urls WHERE sitemap = ${literal(fileName)}`);
  }
  for (const name of before.tables.filter((table) => !after.tables.includes(table))) {
    await db.run(`DROP VIEW ${identifier(name)}; DROP TABLE stored.uploads.${identifier(name)}`);
  }
}

/** Files from different folders can share a name, and must not replace each other. */
function unusedName(name: string, inUse: Set<string>): string {
  let unused = name;
  for (let copy = 2; inUse.has(unused); copy++) unused = `${name} (${copy})`;
  return unused;
}

async function storeSitemap(db: Connection, fileName: string, { entries }: Sitemap): Promise<void> {
  await db.run(
    'CREATE TABLE internal.incoming (loc VARCHAR, host VARCHAR, url VARCHAR, lastmod BIGINT)',
  );
  await db.insertRows(
    'internal.incoming',
    entries.map(({ loc, host, url, lastmod }) => [loc, host, url, lastmod]),
  );
  await db.run(`
    INSERT INTO stored.sitemap_urls
    SELECT ${literal(fileName)}, loc, host, url, url_key(url), epoch_ms(lastmod) FROM internal.incoming;
    DROP TABLE internal.incoming`);
}

async function storeTable(db: Connection, name: string, { columns, rows }: Table): Promise<void> {
  const definitions = columns.map(
    (column) => `${identifier(column.name)} ${column.type === 'number' ? 'DOUBLE' : 'VARCHAR'}`,
  );
  await db.run(`CREATE TABLE internal.incoming (${definitions.join(', ')})`);
  await db.insertRows('internal.incoming', rows);
  await db.run(`
    CREATE OR REPLACE TABLE stored.uploads.${identifier(name)} AS FROM internal.incoming;
    DROP TABLE internal.incoming`);
}
