import { Merger } from '../batches/merger.ts';
import type { Parcel } from '../batches/parcel.ts';
import type { BatchSink } from '../import-types.ts';
import { createParser } from './parser.ts';
import type { Coordinator, ImportSettings, ImportWorkers, Parser } from './protocol.ts';

/** The workers' code on the calling thread, for where there are no workers: tests in Node. */
export function localImportWorkers(sink: BatchSink, count: number = 2): ImportWorkers {
  const running = new AbortController();
  const guardedSink: BatchSink = {
    async append(batch): Promise<void> {
      running.signal.throwIfAborted();
      await sink.append(batch);
    },
    storedStrings: (dictionary, firstId) => sink.storedStrings(dictionary, firstId),
  };
  let merger: Merger | undefined;

  return {
    maxParsers: count,
    failure: new Promise<never>((): void => {}),

    startParser(settings: ImportSettings, coordinator: Coordinator): Promise<Parser> {
      merger ??= new Merger(guardedSink, settings);
      const target = merger;
      return createParser(settings, coordinator, (parcel: Parcel) => target.add(parcel));
    },

    async finish(): Promise<void> {
      await merger?.finish();
    },

    terminate: (): void => running.abort(),
  };
}
