import type { LineCounts, ReadOptions, SourceSummary } from '../../ingest/import-types.ts';
import {
  type AnalysisInfo,
  DEFAULT_SETTINGS,
  type Settings,
} from '../../store/model/analysis-info.ts';
import { NO_KNOWLEDGE } from '../../store/model/knowledge.ts';
import type { NewAnalysis } from '../../store/write/changes.ts';
import type { Engine } from '../analysis/engine.ts';
import { applyChange, currentAnalysis } from '../analysis/open-analysis.ts';
import { checkSettings } from '../analysis/settings.ts';
import { sharedKnowledge } from '../analysis/shared-knowledge.ts';
import { separateNetworkTables } from '../attach/network-files.ts';
import { rememberChosenFiles } from '../formats/chosen-files.ts';
import { noteFilesRead } from '../kept/folders.ts';
import { exportedAnalysisAmong, importAnalysis } from '../kept/import-analysis.ts';
import { startAnalysis } from '../kept/start-analysis.ts';
import { navigate } from '../shell/route.ts';
import { appState } from '../shell/state.ts';
import type { TaskControl } from '../shell/task.ts';
import { separateSiteFiles } from '../site/among-logs.ts';
import { attachBesideLogs, attachSiteFiles } from '../site/attach-site-files.ts';
import { takeNetworkTable } from '../verify/network-table.ts';
import { noticesOf, withoutRepeats } from './added-sources.ts';
import type { AnalyzeOptions } from './analyze-options.ts';
import { namedByPath } from './file-paths.ts';
import { type Reading, startReading } from './start-reading.ts';

interface Job {
  files: File[];
  options: AnalyzeOptions;
  control: TaskControl;
  /** Starts over, once the user has said how to read a file. */
  retry(answer: ReadOptions): Promise<unknown>;
}

export async function createAnalysis(job: Job): Promise<LineCounts & { id: string }> {
  const { files, options, control } = job;
  checkFiles(files);
  const exported = await exportedAnalysisAmong(files);
  if (exported) {
    const { id, info } = await importAnalysis(exported, options, control);
    return { id, ...countLines(info.sources) };
  }

  const settings: Settings = {
    ...DEFAULT_SETTINGS,
    timeZone: options.timeZone ?? null,
    trustedProxies: options.trustedProxies ?? [],
    botsOnly: options.botsOnly ?? false,
    isSample: options.isSample ?? false,
  };
  checkSettings(settings);
  const created: NewAnalysis = {
    settings,
    carried: { ...NO_KNOWLEDGE, ...options.evidence },
  };

  const others = await withoutNetworkTable(job);
  if (others.length === 0) {
    throw new Error('That is the network table, and it is now kept. Next, choose your logs.');
  }
  const found = await separateSiteFiles(others);
  // With no log among them, the importer says what each of them is.
  const logs = namedByPath(found.logs.length > 0 ? found.logs : others);
  const siteFiles = [...found.siteFiles, ...(options.siteFiles ?? [])];

  const { rules } = await sharedKnowledge();
  const reading = startReading({ ...job, files: logs, settings, sources: [], rules });
  const { id, info } = await startAnalysis(options.keep ?? true, control.signal, async (place) => {
    const { engine, id, keep } = place;
    const kept = await engine.store.create(id, keep);
    const imported = await storeLogs(engine, reading, job, { created, kept });
    rememberChosenFiles(id, logs, imported.sources);
    const info = await attachBesideLogs(engine, siteFiles, imported, control.signal);
    navigate({ page: 'overview', filter: [] });
    return { name: options.name?.trim() || nameFor(logs), kept, info };
  }).finally(reading.stop);
  await noteFilesRead(files);
  return { id, ...countLines(info.sources) };
}

export async function extendAnalysis(job: Job): Promise<LineCounts> {
  checkFiles(job.files);
  if (await exportedAnalysisAmong(job.files)) {
    throw new Error(
      'That file is a whole analysis, not a log. Choose "New analysis" to import it.',
    );
  }
  const { logs: chosenLogs, siteFiles } = await separateSiteFiles(await withoutNetworkTable(job));
  const logs = namedByPath(chosenLogs);
  const { analysis } = currentAnalysis();
  const earlier = new Set(analysis.info.sources.map(({ id }) => id));
  if (logs.length === 0) {
    if (siteFiles.length > 0) await attachSiteFiles(siteFiles, job.control.signal);
    return countLines([]);
  }
  const info = await applyChange(async ({ engine }) => {
    const { settings, sources } = analysis.info;
    const rules = await engine.store.changes.rulesWith(await sharedKnowledge());
    const reading = startReading({ ...job, files: logs, settings, sources, rules });
    const target = { created: null, kept: analysis.kept };
    const imported = await storeLogs(engine, reading, job, target).finally(reading.stop);
    rememberChosenFiles(
      analysis.id,
      logs,
      imported.sources.filter(({ id }) => !earlier.has(id)),
    );
    return attachBesideLogs(engine, siteFiles, imported, job.control.signal);
  });
  await noteFilesRead(job.files);
  return countLines(info.sources.filter(({ id }) => !earlier.has(id)));
}

/** Takes any network table first, so that a faulty one is refused before the logs' long reading. */
async function withoutNetworkTable({ files, control }: Job): Promise<File[]> {
  const { tables, others } = await separateNetworkTables(files);
  if (tables.length > 0) {
    const title = appState.getState().task?.title;
    await takeNetworkTable(tables, control);
    if (title) control.report({ title });
  }
  return others;
}

async function storeLogs(
  engine: Engine,
  reading: Reading,
  job: Job,
  { created, kept }: { created: NewAnalysis | null; kept: boolean },
): Promise<AnalysisInfo> {
  const { changes } = engine.store;
  const { options, earlierSources, signal } = reading;
  await reading.watchCapacity(kept);
  await changes.beginImport(created, signal);
  try {
    await engine.serveSink(reading.batches);
    const [outcome, knowledge] = await Promise.all([
      Promise.race([reading.outcome, engine.failure]),
      sharedKnowledge(),
    ]);
    if (outcome.kind === 'question') {
      appState.setState({ question: { ...outcome.question, options, answer: job.retry } });
      throw new Error(outcome.question.message);
    }
    job.control.report({ title: 'Naming the bots and preparing the reports' });
    const added = withoutRepeats(outcome.sources, earlierSources);
    const info = await changes.finishImport(added, knowledge, job.options.replacing);
    // The store adds notes of its own, on logs that overlap.
    const stored = new Map(info.sources.map((source) => [source.id, source]));
    const read = outcome.sources.map((source) => stored.get(source.id) ?? source);
    if (!created) appState.setState({ notices: noticesOf(read) });
    return info;
  } catch (error) {
    await changes.abandonImport();
    throw signal.reason ?? error;
  }
}

function checkFiles(files: File[]): void {
  if (!Array.isArray(files) || files.length === 0 || !files.every((file) => file instanceof File)) {
    throw new Error('Choose at least one log file.');
  }
}

function nameFor(files: File[]): string {
  const [first, ...others] = files;
  const name = first?.name ?? '';
  return others.length > 0 ? `${name} and ${others.length} more` : name;
}

function countLines(sources: SourceSummary[]): LineCounts {
  const total = (count: keyof LineCounts): number =>
    sources.reduce((sum, source) => sum + source[count], 0);
  return {
    lines: total('lines'),
    requests: total('requests'),
    skipped: total('skipped'),
    rejected: total('rejected'),
  };
}
