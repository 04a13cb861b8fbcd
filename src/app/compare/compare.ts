import { unlessAborted } from '../../platform/unless-aborted.ts';
import { AnalysisReader } from '../../reports/analysis-reader.ts';
import type { Side } from '../../reports/compare/basis.ts';
import type { Comparison } from '../../reports/compare/comparison.ts';
import { matchSides } from '../../reports/compare/match.ts';
import type { Dates, Sides } from '../../reports/compare/sides.ts';
import { type Filter, is } from '../../reports/filter/filter.ts';
import { isTimeTerm } from '../../reports/filter/period.ts';
import type { Report } from '../../reports/report.ts';
import { startEngine } from '../analysis/engine.ts';
import { currentAnalysis } from '../analysis/open-analysis.ts';
import { sharedKnowledge } from '../analysis/shared-knowledge.ts';
import { browserShelf } from '../kept/browser-shelf.ts';

/** A report of the open analysis, compared. Abort `signal` when done with it, to free its rows. */
export async function compare(
  report: Report,
  sides: Sides,
  filter: Filter,
  signal: AbortSignal,
): Promise<Comparison> {
  const current = currentAnalysis();
  const { reader, state: analysis } = current;
  const store = await current.store();
  const match = (before: Side, after: Side): Promise<Comparison> =>
    matchSides(store, report, before, after, signal);

  if ('analysisId' in sides) {
    if (sides.analysisId === analysis.id) throw new Error('Choose another analysis than this one.');
    return withOtherAnalysis(sides.analysisId, signal, (name, other) =>
      match({ name, reader: other, filter }, { name: analysis.name, reader, filter }),
    );
  }
  const during = ({ start, end }: Dates): Filter => [
    ...filter.filter((term) => !isTimeTerm(term)),
    is('from', start),
    is('before', end),
  ];
  return match(
    { name: 'Before', reader, filter: during(sides.before) },
    { name: 'After', reader, filter: during(sides.after) },
  );
}

/** In an engine of its own, which is stopped at once: it holds much memory, and the analysis's lock. */
async function withOtherAnalysis<T>(
  id: string,
  signal: AbortSignal,
  work: (name: string, reader: AnalysisReader) => Promise<T>,
): Promise<T> {
  const { name } = await browserShelf.find(id);
  const unlock = await browserShelf.claim(id, signal);
  const starting = startEngine();
  async function read(): Promise<T> {
    const { store } = await starting;
    signal.throwIfAborted();
    await store.open(id, undefined, signal);
    // Both sides must name and judge their bots by the same rules.
    const info = await store.changes.update({}, await sharedKnowledge(), signal);
    const result = await work(name, new AnalysisReader(store.queries, info));
    await store.release(id);
    return result;
  }
  try {
    return await unlessAborted(signal, read());
  } finally {
    // `read` reports a failure to start.
    starting.then((engine) => engine.stop()).catch(() => {});
    unlock();
  }
}
