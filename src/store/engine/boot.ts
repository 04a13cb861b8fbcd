import { createDuckDB, type DuckDBBindings, VoidLogger } from '@duckdb/duckdb-wasm/blocking';
import { FILE_RUNTIME } from './runtime.ts';

/** Starts DuckDB in this thread. `wasm` is the eh build: a URL in a browser, a path in Node. */
export async function bootDuckDB(wasm: string): Promise<DuckDBBindings> {
  const bundle = { mainModule: wasm, mainWorker: '' };
  const duckdb = await createDuckDB({ eh: bundle, mvp: bundle }, new VoidLogger(), FILE_RUNTIME);
  return duckdb.instantiate(() => {});
}

/** The site holds the binary gzipped, since some hosts refuse a file of its size. */
export async function bootFromGzip(url: string): Promise<DuckDBBindings> {
  const response = await fetch(url);
  if (!response.ok)
    throw new Error(`The database engine could not be loaded (${response.status}).`);
  const wasm = await gunzipIfNeeded(await response.blob());
  const blobUrl = URL.createObjectURL(new Blob([wasm], { type: 'application/wasm' }));
  try {
    return await bootDuckDB(blobUrl);
  } finally {
    URL.revokeObjectURL(blobUrl);
  }
}

/** A host that labels the file with Content-Encoding has had the browser unpack it already. */
async function gunzipIfNeeded(file: Blob): Promise<Blob> {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  if (first !== 0x1f || second !== 0x8b) return file;
  return new Response(file.stream().pipeThrough(new DecompressionStream('gzip'))).blob();
}
