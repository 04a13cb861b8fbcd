import { unlessAborted } from '../../platform/unless-aborted.ts';
import type { AnalysisReader } from '../../reports/analysis-reader.ts';
import { lockAnalysis, type Unlock } from '../../store/kept/lock.ts';
import type { AnalysisInfo } from '../../store/model/analysis-info.ts';
import { refreshEntry } from '../kept/entries.ts';
import { findingsKeeper } from '../kept/kept-findings.ts';
import { rememberOpenAnalysis } from '../kept/tab-memory.ts';
import { navigate } from '../shell/route.ts';
import { appState, type OpenAnalysis } from '../shell/state.ts';
import { messageOf, runTask, type TaskControl } from '../shell/task.ts';
import { type Engine, sharedEngine } from './engine.ts';

/** The open analysis, and the means to read it. */
interface Current {
  analysis: OpenAnalysis;
  engine: Engine;
  reader: AnalysisReader;
  /** Loaded with the first analysis, since the first screen has no use for it. */
  Reader: typeof AnalysisReader;
  unlock: Unlock;
}

/** Long enough for a tab that is being closed or reloaded to let go. */
const LOCK_PATIENCE_MILLISECONDS = 2_000;
/** The first screenful of an analysis should have the thread to itself. */
const BROWSERS_DELAY_MILLISECONDS = 1_500;

let current: Current | null = null;

export function currentAnalysis(): Current {
  if (!current) throw new Error('No analysis is open. Choose some logs first.');
  return current;
}

export async function claimAnalysis(id: string, signal: AbortSignal): Promise<Unlock> {
  const patience = AbortSignal.any([signal, AbortSignal.timeout(LOCK_PATIENCE_MILLISECONDS)]);
  const unlock = await lockAnalysis(id, patience);
  if (unlock) return unlock;
  signal.throwIfAborted();
  throw new Error('That analysis is open in another tab. Close it there first.');
}

/** Opens what `load` puts in the store. If that fails, the analysis that was open is open again. */
export async function switchAnalysis(
  id: string,
  signal: AbortSignal,
  load: (engine: Engine) => Promise<OpenAnalysis>,
): Promise<OpenAnalysis> {
  const loading = Promise.all([sharedEngine(), import('../../reports/analysis-reader.ts')]);
  const [engine, { AnalysisReader: Reader }] = await unlessAborted(signal, loading);
  const unlock = await claimAnalysis(id, signal);
  const previous = current;
  show(null);
  try {
    const analysis = await load(engine);
    if (previous) await release(previous);
    show({ analysis, engine, Reader, unlock });
    rememberOpenAnalysis(analysis.kept ? id : null);
    closeIfEngineDies(engine);
    return analysis;
  } catch (error) {
    await release({ analysis: { id }, engine, unlock }).catch(() => {});
    if (previous) await resume(previous);
    throw error;
  }
}

/** Runs a change to the open analysis as a task, and shows the analysis as it then is. */
export function changeAnalysis(
  title: string,
  change: (current: Current, control: TaskControl) => Promise<AnalysisInfo>,
): Promise<AnalysisInfo> {
  return runTask(title, (control) => applyChange((shown) => change(shown, control)));
}

/** The same, for a task that is already under way. */
export async function applyChange(
  change: (current: Current) => Promise<AnalysisInfo>,
): Promise<AnalysisInfo> {
  const before = currentAnalysis();
  let { analysis } = before;
  try {
    analysis = { ...analysis, info: await change(before) };
    await refreshEntry(analysis);
    return analysis.info;
  } finally {
    // Also after a failure, since undoing a change restarts DuckDB, and cached results are lost.
    await before.reader.forget();
    if (current === before) show({ ...before, analysis: { ...analysis } });
  }
}

/** Call it within a task. */
export function renameOpenAnalysis(name: string): void {
  const shown = currentAnalysis();
  shown.analysis = { ...shown.analysis, name };
  appState.setState({ analysis: shown.analysis });
}

export function closeAnalysis(): Promise<void> {
  return runTask('Closing the analysis', leaveAnalysis);
}

/** The same, for a task that is already under way. */
export async function leaveAnalysis(): Promise<void> {
  const closing = current;
  show(null);
  rememberOpenAnalysis(null);
  // Its filter would hide rows of the next analysis.
  navigate({ page: 'overview', filter: [] });
  if (closing) await release(closing);
}

function show(next: Omit<Current, 'reader'> | null): void {
  current = next && {
    ...next,
    reader: new next.Reader(
      next.engine.store.queries,
      next.analysis.info,
      next.analysis.kept ? findingsKeeper(next.analysis.id) : undefined,
    ),
  };
  appState.setState({ analysis: next?.analysis ?? null });
  const opened = current;
  setTimeout(() => {
    // A query that needs the browsers reports the failure itself.
    if (opened === current) opened?.engine.store.prepareBrowsers().catch(() => {});
  }, BROWSERS_DELAY_MILLISECONDS);
}

async function release(
  held: Pick<Current, 'engine' | 'unlock'> & { analysis: { id: string } },
): Promise<void> {
  try {
    await held.engine.store.release(held.analysis.id);
  } finally {
    held.unlock();
  }
}

async function resume(previous: Current): Promise<void> {
  try {
    await previous.engine.store.open(previous.analysis.id);
    show({ ...previous, analysis: { ...previous.analysis } });
  } catch {
    // The engine has died, which the failed task is about to report.
    previous.unlock();
  }
}

function closeIfEngineDies(engine: Engine): void {
  engine.failure.catch((error: unknown) => {
    if (current?.engine !== engine) return;
    current.unlock();
    show(null);
    appState.setState({ problem: messageOf(error) });
  });
}
