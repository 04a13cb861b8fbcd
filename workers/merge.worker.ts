import { expose, transfer, wrap } from 'comlink';
import { bufferOf } from '../src/ingest/batch.ts';
import { Merger } from '../src/ingest/batches/merger.ts';
import type { Parcel } from '../src/ingest/batches/parcel.ts';
import { RunningTotals } from '../src/ingest/batches/running-totals.ts';
import type { BatchSink, EarlyFigures } from '../src/ingest/import-types.ts';
import type { ImportSettings } from '../src/ingest/pipeline/protocol.ts';
import { adoptScanner } from '../src/ingest/scanner/wasm.ts';

let merger: Merger;
let totals: Promise<RunningTotals>;

const mergeWorker = {
  adoptScanner,

  start(sinkPort: MessagePort, settings: ImportSettings): void {
    const store = wrap<BatchSink>(sinkPort);
    const sink: BatchSink = {
      append: (batch) => store.append(transfer(batch, [bufferOf(batch)])),
      storedStrings: (dictionary, firstId) => store.storedStrings(dictionary, firstId),
    };
    merger = new Merger(sink, settings);
    totals = RunningTotals.create(settings.rules);
  },

  /** Takes one parser's parcels from this port. */
  listen(parserPort: MessagePort): void {
    expose(async (parcel: Parcel): Promise<ArrayBuffer> => {
      (await totals).add(parcel.rows);
      const buffer = await merger.add(parcel);
      return transfer(buffer, [buffer]);
    }, parserPort);
  },

  figures: async (): Promise<EarlyFigures> => (await totals).figures(),

  finish: (): Promise<void> => merger.finish(),
};
export type MergeWorker = typeof mergeWorker;

expose(mergeWorker);
