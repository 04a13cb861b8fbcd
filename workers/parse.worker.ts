import { expose, type ProxyMarked, proxy, transfer, wrap } from 'comlink';
import type { SendParcel } from '../src/ingest/batches/parcel-writer.ts';
import { createParser } from '../src/ingest/pipeline/parser.ts';
import type { Coordinator, ImportSettings, Parser } from '../src/ingest/pipeline/protocol.ts';

const parseWorker = {
  async start(
    settings: ImportSettings,
    coordinator: Coordinator,
    mergerPort: MessagePort,
  ): Promise<Parser & ProxyMarked> {
    const merge = wrap<SendParcel>(mergerPort);
    const send: SendParcel = (parcel) => merge(transfer(parcel, [parcel.buffer]));
    return proxy(await createParser(settings, coordinator, send));
  },
};
export type ParseWorker = typeof parseWorker;

expose(parseWorker);
