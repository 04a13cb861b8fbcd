import { expose, transfer, wrap } from 'comlink';
import { bufferOf } from '../src/ingest/batch.ts';
import { Merger, type MergeSettings } from '../src/ingest/batches/merger.ts';
import type { Parcel } from '../src/ingest/batches/parcel.ts';
import type { BatchSink } from '../src/ingest/import-types.ts';

let merger: Merger;

const mergeWorker = {
  start(sinkPort: MessagePort, settings: MergeSettings): void {
    const store = wrap<BatchSink>(sinkPort);
    const sink: BatchSink = {
      append: (batch) => store.append(transfer(batch, [bufferOf(batch)])),
      storedStrings: (dictionary, firstId) => store.storedStrings(dictionary, firstId),
    };
    merger = new Merger(sink, settings);
  },

  /** Takes one parser's parcels from this port. */
  listen(parserPort: MessagePort): void {
    expose(async (parcel: Parcel): Promise<ArrayBuffer> => {
      const buffer = await merger.add(parcel);
      return transfer(buffer, [buffer]);
    }, parserPort);
  },

  finish: (): Promise<void> => merger.finish(),
};
export type MergeWorker = typeof mergeWorker;

expose(mergeWorker);
