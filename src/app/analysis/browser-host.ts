import type { Chunks } from '../../core/export/export-file.ts';
import type { Host } from '../../core/host.ts';
import { browserImportWorkers } from '../../ingest/pipeline/browser-workers.ts';
import { browserShelf } from '../kept/browser-shelf.ts';
import { sharedEngine } from './engine.ts';
import { sharedKnowledge } from './shared-knowledge.ts';

/** Web Workers, DuckDB-WASM, OPFS and IndexedDB. */
export const browserHost: Host = {
  engine: sharedEngine,
  knowledge: sharedKnowledge,
  shelf: browserShelf,

  startImport(onFigures) {
    // The first batches wait in the port until the store's worker has its other end.
    const { port1: batches, port2: sinkPort } = new MessageChannel();
    return {
      workers: browserImportWorkers(sinkPort, onFigures),
      connect: async () => (await sharedEngine()).serveSink(batches),
    };
  },

  async *encodeRequests(format, requests, job): Chunks {
    const { requestChunks } = await import('../export/request-chunks.ts');
    yield* requestChunks(format, requests, job);
  },
};
