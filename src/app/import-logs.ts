import type { LineCounts, ReadOptions, SourceSummary } from '../ingest/import-types.ts';
import { browserImportWorkers } from '../ingest/pipeline/browser-workers.ts';
import { importLogs } from '../ingest/pipeline/import-logs.ts';
import { type AnalysisInfo, DEFAULT_SETTINGS, type Settings } from '../store/analysis-info.ts';
import type { NewAnalysis } from '../store/changes.ts';
import { NO_KNOWLEDGE } from '../store/knowledge.ts';
import { removeKeptFiles } from '../store/saved/opfs.ts';
import type { AnalyzeOptions } from './analyze.ts';
import type { Engine } from './engine.ts';
import { sharedKnowledge } from './knowledge.ts';
import { navigate } from './route.ts';
import { applyChange, listAnalysis, switchAnalysis } from './session.ts';
import { checkSettings } from './settings.ts';
import { appState } from './state.ts';
import type { TaskControl } from './task.ts';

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
    carried: { ...NO_KNOWLEDGE, lists: options.rangeLists ?? [] },
  };
  const id = newAnalysisId();

  try {
    const { info } = await switchAnalysis(id, async (engine) => {
      const kept = await engine.store.create(id, options.keep ?? true);
      let info = await readLogs(engine, job, created);
      if (options.siteFiles) {
        const knowledge = await sharedKnowledge();
        ({ info } = await engine.store.changes.attachSiteFiles(
          options.siteFiles,
          knowledge,
          control.signal,
        ));
      }
      const analysis = { id, name: options.name?.trim() || nameFor(files), kept, info };
      await listAnalysis(analysis);
      navigate({ page: 'overview', filter: [] });
      return analysis;
    });
    return { id, ...countLines(info.sources) };
  } catch (error) {
    // Where this fails too, the files are unlisted, and the next visit sweeps them up.
    await removeKeptFiles(id).catch(() => {});
    throw error;
  }
}

export async function extendAnalysis(job: Job): Promise<LineCounts> {
  checkFiles(job.files);
  let earlier = 0;
  const info = await applyChange(({ engine, analysis }) => {
    earlier = analysis.info.sources.length;
    return readLogs(engine, job, analysis.info);
  });
  return countLines(info.sources.slice(earlier));
}

export function newAnalysisId(): string {
  const random = crypto.getRandomValues(new Uint32Array(2));
  return Array.from(random, (part) => part.toString(16).padStart(8, '0')).join('');
}

async function readLogs(
  engine: Engine,
  job: Job,
  into: NewAnalysis | AnalysisInfo,
): Promise<AnalysisInfo> {
  const { signal, report } = job.control;
  const { logFormat, rememberedFormats, columnMapping, dateOrder } = job.options;
  const { changes } = engine.store;
  const isNew = 'carried' in into;
  const timeZone = into.settings.timeZone ?? undefined;

  await changes.beginImport(isNew ? into : null, signal);
  try {
    const reading = importLogs({
      files: job.files,
      options: { timeZone, logFormat, rememberedFormats, columnMapping, dateOrder },
      earlierSources: isNew ? [] : into.sources,
      botsOnly: into.settings.botsOnly,
      workers: browserImportWorkers(await engine.sinkPort()),
      signal,
      onProgress: (progress) => report({ progress }),
    });
    const [outcome, knowledge] = await Promise.all([
      Promise.race([reading, engine.failure]),
      sharedKnowledge(),
    ]);
    if (outcome.kind === 'question') {
      appState.setState({ question: { ...outcome.question, answer: job.retry } });
      throw new Error(outcome.question.message);
    }
    report({ title: 'Naming the bots and preparing the reports' });
    const info = await changes.finishImport(outcome.sources, knowledge);
    if (!isNew) appState.setState({ notices: notesOf(outcome.sources) });
    return info;
  } catch (error) {
    await changes.abandonImport();
    throw error;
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

function notesOf(sources: SourceSummary[]): string[] {
  return sources.flatMap(({ notes }) => notes.map(({ message }) => message));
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
