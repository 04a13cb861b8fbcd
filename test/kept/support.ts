import { onTestFinished, vi } from 'vitest';
import { Analysis } from '../../src/core/analysis.ts';
import { Database } from '../../src/store/engine/database.ts';
import { MemoryFile } from '../../src/store/engine/database-file.ts';
import { WasmConnection } from '../../src/store/engine/wasm/connection.ts';
import { packAnalysis, unpackDatabase } from '../../src/store/kept/analysis-file.ts';
import { handleOf, knowledgeOf } from '../support/analysis.ts';
import { newControl, newStore, testHost } from '../support/host.ts';

export async function packed(name, read) {
  const chunks = [];
  for await (const chunk of packAnalysis({ name }, read, () => {})) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** The file that an analysis from `analysisOf` exports to. */
export function exported({ store }, name = 'Exported') {
  return packed(name, (at, length) => store.readStored('test', at, length));
}

export function readerOf(stored) {
  return async (at, length) => {
    const bytes = new Uint8Array(length);
    return { bytes: bytes.subarray(0, stored.read(bytes, { at })), size: stored.getSize() };
  };
}

/** The database in an exported file. */
export async function unpacked(file, into = new MemoryFile()) {
  await unpackDatabase(new Blob([file]), into, () => {});
  return into;
}

/** A file with a right checksum, whose database someone has edited. */
export async function edited(file, statements) {
  const stored = await unpacked(file);
  const { store, recycle } = await newStore();
  const database = new Database(store.driver, { stored, scratch: new MemoryFile() });
  await database.restart();
  database.beginChange();
  await database.using((connection) => connection.run(statements));
  await database.checkpoint();
  database.stop();
  recycle();
  return packed('Edited', readerOf(stored));
}

/** Imports a file, as on a machine that knows only `known`. */
export async function imported(bytes, known = {}) {
  const host = await testHost();
  host.teach(knowledgeOf(known));
  const creation = { id: 'test', keep: false, control: newControl() };
  try {
    return handleOf(
      await Analysis.receive(host, new File([bytes], 'a.crawltrail'), creation),
      host,
    );
  } catch (error) {
    host.recycle();
    throw error;
  }
}

/** What is asked of DuckDB from now on: the `results` that an analysis has it make, and its `scans` of stored tables. */
export function watchWork({ store }) {
  const stream = vi.spyOn(WasmConnection.prototype, 'stream');
  stream.mockClear();
  onTestFinished(() => stream.mockRestore());
  return {
    results: vi.spyOn(store.queries, 'result'),
    scans: () => stream.mock.calls.map(([sql]) => sql).filter((sql) => /\bstored\.\w/.test(sql)),
  };
}
