import { expose, transfer, wrap } from 'comlink';
import type { SendParcel } from '../src/ingest/batches/parcel-writer.ts';
import { createParser } from '../src/ingest/pipeline/parser.ts';
import type { Coordinator, ImportSettings, Parser } from '../src/ingest/pipeline/protocol.ts';
import { adoptScanner } from '../src/ingest/scanner/wasm.ts';

/**
 * Once started, the worker is itself the parser. A Comlink proxy would send files through a
 * MessagePort, and in Firefox a read from the middle of an in-memory file sent so may never end.
 */
const parseWorker = {
  adoptScanner,

  async start(
    settings: ImportSettings,
    coordinator: Coordinator,
    mergerPort: MessagePort,
  ): Promise<void> {
    const merge = wrap<SendParcel>(mergerPort);
    const send: SendParcel = (parcel) => merge(transfer(parcel, [parcel.buffer]));
    Object.assign(parseWorker, await createParser(settings, coordinator, send));
  },
};
export type ParseWorker = typeof parseWorker & Parser;

expose(parseWorker);
