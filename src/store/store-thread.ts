import { expose } from 'comlink';
import { bootFromGzip } from './engine/boot.ts';
import { openKeptFiles } from './saved/opfs.ts';
import { Store } from './store.ts';

/** The store as a worker offers it. */
export class StoreThread {
  store: Store | undefined;

  async boot(wasmUrl: string): Promise<void> {
    this.store = new Store(await bootFromGzip(wasmUrl), openKeptFiles);
  }

  /** Lets the importer's worker send its batches here directly, past the page's thread. */
  serveSink(port: MessagePort): void {
    expose(this.store?.changes.sink(), port);
  }
}
