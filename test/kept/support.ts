import { AnalysisReader } from '../../src/reports/analysis-reader.ts';
import { findReport } from '../../src/reports/registry.ts';
import { Database } from '../../src/store/engine/database.ts';
import { MemoryFile } from '../../src/store/engine/database-file.ts';
import { packAnalysis, unpackDatabase } from '../../src/store/kept/analysis-file.ts';
import { everyRow, knowledgeOf, newStore } from '../support/analysis.ts';

export async function packed(name, read) {
  const chunks = [];
  for await (const chunk of packAnalysis(name, read, () => {})) chunks.push(chunk);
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
  const database = new Database(store.duckdb, { stored, scratch: new MemoryFile() });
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
  const { store, recycle } = await newStore();
  async function close() {
    await store.release('test');
    recycle();
  }
  try {
    await store.receive('test', false, new Blob([bytes]), () => {});
    await store.open('test');
    const info = await store.changes.carryKnowledge(knowledgeOf(known));
    const reader = new AnalysisReader(store.queries, info);
    return {
      store,
      info,
      close,
      sql: async (text) => everyRow(await reader.consoleTable(text)),
      report: async (id) => everyRow(await reader.reportTable(findReport(id), [])),
    };
  } catch (error) {
    await close();
    throw error;
  }
}
