import { proxy, type Remote, transfer, wrap } from 'comlink';
import type { MergeWorker } from '../../../workers/merge.worker.ts';
import mergeWorkerUrl from '../../../workers/merge.worker.ts?worker&url';
import type { ParseWorker } from '../../../workers/parse.worker.ts';
import parseWorkerUrl from '../../../workers/parse.worker.ts?worker&url';
import type { EarlyFigures } from '../import-types.ts';
import { compileScanner } from '../scanner/wasm.ts';
import { deferred } from './deferred.ts';
import type { Coordinator, ImportSettings, ImportWorkers, Parser } from './protocol.ts';
import { startWorker, workerFailure } from './start-worker.ts';

/** Beyond this, parsers only wait for DuckDB, which has one thread. */
const MAX_PARSERS = 8;
/** The first figures are looked for often, and later ones as often as is pleasant to watch. */
const FIRST_FIGURES_MS = 50;
const LATER_FIGURES_MS = 700;

/** Each takes a moment to load, so the first import's are started while the user chooses files. */
const spares = new Map<string, Worker[]>();

export function startSpareWorkers(): void {
  if (spares.size > 0) return;
  // The import that needs it reports a failure.
  compileScanner().catch(() => {});
  spares.set(mergeWorkerUrl, [startWorker(mergeWorkerUrl)]);
  spares.set(parseWorkerUrl, [startWorker(parseWorkerUrl), startWorker(parseWorkerUrl)]);
}

/** Workers for one import. `sinkPort` must expose a BatchSink through Comlink, and is given away. */
export function browserImportWorkers(
  sinkPort: MessagePort,
  onFigures: (figures: EarlyFigures) => void,
): ImportWorkers {
  const workers: Worker[] = [];
  const failure = deferred<never>();
  let merger: Remote<MergeWorker> | undefined;
  let isTerminated = false;

  /** WebKit queues a worker's own compiling behind DuckDB's, which can take minutes. */
  function start<Api>(url: string, scanner: WebAssembly.Module): Remote<Api> {
    const worker = spares.get(url)?.pop() ?? startWorker(url);
    workers.push(worker);
    workerFailure(worker).catch(failure.reject);
    wrap<MergeWorker | ParseWorker>(worker).adoptScanner(scanner).catch(failure.reject);
    return wrap<Api>(worker);
  }

  function startMerger(settings: ImportSettings, scanner: WebAssembly.Module): Remote<MergeWorker> {
    const started = start<MergeWorker>(mergeWorkerUrl, scanner);
    started.start(transfer(sinkPort, [sinkPort]), settings).catch(failure.reject);
    void passOnFigures(started);
    return started;
  }

  /** Ends with the import: a terminated worker never answers. */
  async function passOnFigures(from: Remote<MergeWorker>): Promise<void> {
    let delay = FIRST_FIGURES_MS;
    while (workers.length > 0) {
      const figures = await from.figures().catch(() => null);
      if (figures?.hours.length) {
        onFigures(figures);
        delay = LATER_FIGURES_MS;
      }
      await new Promise((resume) => setTimeout(resume, delay));
    }
  }

  return {
    maxParsers: Math.min(MAX_PARSERS, navigator.hardwareConcurrency || 2),
    failure: failure.promise,

    async startParser(settings: ImportSettings, coordinator: Coordinator): Promise<Parser> {
      const scanner = await compileScanner();
      if (isTerminated) throw new Error('The import has ended.');
      const worker = start<ParseWorker>(parseWorkerUrl, scanner);
      merger ??= startMerger(settings, scanner);
      const { port1, port2 } = new MessageChannel();
      merger.listen(transfer(port1, [port1])).catch(failure.reject);
      await worker.start(settings, proxy(coordinator), transfer(port2, [port2]));
      return worker;
    },

    async finish(): Promise<void> {
      if (!merger) return;
      onFigures(await merger.figures());
      await merger.finish();
    },

    terminate(): void {
      isTerminated = true;
      for (const worker of workers.splice(0)) worker.terminate();
      sinkPort.close();
    },
  };
}
