import { importLogs } from '../../src/ingest/pipeline/import-logs.ts';
import { localImportWorkers } from '../../src/ingest/pipeline/local-workers.ts';
import { AnalysisReader } from '../../src/reports/analysis-reader.ts';
import { findReport } from '../../src/reports/registry.ts';
import { bootDuckDB } from '../../src/store/engine/boot.ts';
import { DEFAULT_SETTINGS } from '../../src/store/model/analysis-info.ts';
import { NO_KNOWLEDGE } from '../../src/store/model/knowledge.ts';
import { Store } from '../../src/store/store.ts';
import { instantiate } from './duckdb.ts';

const AS_STORED = { sort: [], search: '' };

// Booting is the slow part, so a closed analysis's DuckDB serves the next.
const idleEngines = [];

export async function newStore(openKeptFiles = () => Promise.reject(new Error('No OPFS'))) {
  const duckdb = idleEngines.pop() ?? (await bootDuckDB(instantiate));
  return { store: new Store(duckdb, openKeptFiles), recycle: () => idleEngines.push(duckdb) };
}

export function filesOf(logs) {
  const named = typeof logs === 'string' ? { 'access.log': logs } : logs;
  return Object.entries(named).map(([name, content]) => new File([content], name));
}

export function knowledgeOf({ rules = [], rangeLists = [], dns = {}, networks } = {}) {
  const results = dns instanceof Map ? Object.fromEntries(dns) : dns;
  return { rules: { rules, uaParser: null }, lists: rangeLists, dns: results, networks };
}

/** Sends logs to the import under way, and returns their summaries. */
export async function readInto(
  store,
  logs,
  { earlierSources = [], botsOnly, rules, ...options } = {},
) {
  const outcome = await importLogs({
    files: filesOf(logs),
    options,
    earlierSources,
    botsOnly,
    rules,
    workers: localImportWorkers(store.changes.sink()),
    signal: new AbortController().signal,
    onProgress: () => {},
  });
  if (outcome.kind === 'question') throw new Error(outcome.question.message);
  return outcome.sources;
}

export async function everyRow(table) {
  const rows = [];
  for await (const batch of table.stream(AS_STORED)) rows.push(...batch);
  return rows;
}

function sitemapXml(entries) {
  const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const urls = entries.map(
    ({ loc, lastmod }) =>
      `<url><loc>${escaped(loc)}</loc>${lastmod ? `<lastmod>${lastmod}</lastmod>` : ''}</url>`,
  );
  return `<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">${urls.join('')}</urlset>`;
}

/**
 * Reads logs (one text, or texts by file name) into real DuckDB, by the product's own path.
 * Options: timeZone, trustedProxies, botsOnly, settings, robots (text), sitemap ([{ loc, lastmod }]),
 * siteFiles (by name), rules, rangeLists, dns, networkTable (text), and openKeptFiles to keep it in
 * files of the test's.
 */
export async function analysisOf(logs, options = {}) {
  const { store, recycle } = await newStore(options.openKeptFiles);
  const { timeZone, trustedProxies = [], botsOnly = false } = options;
  const settings = { ...DEFAULT_SETTINGS, timeZone: timeZone ?? null, trustedProxies, botsOnly };
  const { networkTable } = options;
  const networks = networkTable && (await store.keepNetworkTable(filesOf(networkTable)));
  let knowledge = knowledgeOf({ ...options, networks });
  let info = null;
  let reader = null;

  async function changed(change) {
    try {
      info = await change;
    } finally {
      await reader?.forget();
      reader = new AnalysisReader(store.queries, info);
    }
  }

  const analysis = {
    store,
    get info() {
      return info;
    },
    get reader() {
      return reader;
    },
    context: (filter = []) => reader.context(filter),
    report: async (id, filter = []) => everyRow(await reader.reportTable(findReport(id), filter)),
    sql: async (text) => everyRow(await reader.consoleTable(text)),
    change: (patch) => changed(store.changes.update(patch, knowledge)),
    learn(known) {
      knowledge = knowledgeOf(known);
      return analysis.change({});
    },
    attach: (files) =>
      changed(store.changes.attachSiteFiles(filesOf(files), knowledge).then((done) => done.info)),
    async add(more) {
      await store.changes.beginImport(null);
      const zone = info.settings.timeZone ?? undefined;
      const sources = await readInto(store, more, { earlierSources: info.sources, timeZone: zone });
      await changed(store.changes.finishImport(sources, knowledge));
    },
    async close() {
      await store.release('test');
      recycle();
    },
  };

  await store.create('test', Boolean(options.openKeptFiles));
  await store.changes.beginImport({ settings, carried: NO_KNOWLEDGE });
  const { rules } = knowledge;
  const sources = await readInto(store, logs, { timeZone, botsOnly, rules });
  await changed(store.changes.finishImport(sources, knowledge));

  const siteFiles = { ...options.siteFiles };
  if (options.robots !== undefined) siteFiles['robots.txt'] = options.robots;
  if (options.sitemap) siteFiles['sitemap.xml'] = sitemapXml(options.sitemap);
  if (Object.keys(siteFiles).length > 0) await analysis.attach(siteFiles);
  if (options.settings) await analysis.change(options.settings);
  return analysis;
}
