import type { RuleSet } from '../../../bots/rules/user-rule.ts';
import type {
  ImportOutcome,
  ImportProgress,
  ReadOptions,
  SourceSummary,
} from '../../ingest/import-types.ts';
import { browserImportWorkers } from '../../ingest/pipeline/browser-workers.ts';
import { importLogs } from '../../ingest/pipeline/import-logs.ts';
import type { Settings } from '../../store/model/analysis-info.ts';
import { withRemembered } from '../formats/remembered.ts';
import type { TaskControl } from '../shell/task.ts';
import type { AnalyzeOptions } from './analyze-options.ts';
import { type CapacityWatch, checkCapacity } from './capacity.ts';
import { measureCapacity } from './free-space.ts';

interface Order {
  files: File[];
  options: AnalyzeOptions;
  control: TaskControl;
  settings: Settings;
  /** Those of the analysis that the logs are added to. */
  sources: SourceSummary[];
  /** The rules that say who is a bot. */
  rules: RuleSet;
}

/** Logs that are being read. The first batches wait in a port, so DuckDB need not be up yet. */
export interface Reading {
  options: ReadOptions;
  earlierSources: SourceSummary[];
  batches: MessagePort;
  outcome: Promise<ImportOutcome>;
  /** Aborted by a cancel, a refusal or `stop`. */
  signal: AbortSignal;
  /** Rejects if the logs will not fit, and ends the reading if that only shows later. */
  watchCapacity(kept: boolean): Promise<void>;
  stop(): void;
}

export function startReading(order: Order): Reading {
  const { files, control, settings, rules } = order;
  const { logFormat, rememberedFormats, columnMapping, dateOrder, replacing } = order.options;
  const timeZone = settings.timeZone ?? undefined;
  const options = { timeZone, logFormat, rememberedFormats, columnMapping, dateOrder };
  // Without its fingerprint, a log that is read again is not taken for a copy of itself.
  const earlierSources = order.sources.map((source) =>
    replacing?.includes(source.id) ? { ...source, fingerprint: null } : source,
  );

  const ending = new AbortController();
  const signal = AbortSignal.any([control.signal, ending.signal]);
  let refusalAt: CapacityWatch | undefined;

  function onProgress(progress: ImportProgress): void {
    control.report({ progress });
    const refusal = refusalAt?.(progress);
    if (refusal) ending.abort(refusal);
  }

  async function watchCapacity(kept: boolean): Promise<void> {
    // How many of the lines are bots' cannot be told ahead.
    if (settings.botsOnly) return;
    const { ignoreSpace } = order.options;
    const capacity = await measureCapacity({ kept, earlierSources, ignoreSpace });
    refusalAt = await checkCapacity(files, earlierSources, capacity);
  }

  const { port1: batches, port2: sinkPort } = new MessageChannel();
  const outcome = importLogs({
    files,
    options: withRemembered(options),
    earlierSources,
    botsOnly: settings.botsOnly,
    rules,
    workers: browserImportWorkers(sinkPort, (figures) => control.report({ figures })),
    signal,
    onProgress,
  });
  // It is not waited for until the database is ready.
  outcome.catch(() => {});
  const stop = (): void => ending.abort();
  return { options, earlierSources, batches, outcome, signal, watchCapacity, stop };
}
