import { createDuckDB, type DuckDBBindings, VoidLogger } from '@duckdb/duckdb-wasm/blocking';
import { FILE_RUNTIME } from './runtime.ts';

/** Makes DuckDB's eh build into an instance, from wherever the binary is. */
type Instantiate = (
  imports: WebAssembly.Imports,
) => Promise<WebAssembly.WebAssemblyInstantiatedSource>;

type Loaded = (instance: WebAssembly.Instance, module: WebAssembly.Module) => void;

/** Starts DuckDB in this thread. */
export async function bootDuckDB(instantiate: Instantiate): Promise<DuckDBBindings> {
  const bundle = { mainModule: 'duckdb-eh.wasm', mainWorker: '' };
  const duckdb = await createDuckDB({ eh: bundle, mvp: bundle }, new VoidLogger(), FILE_RUNTIME);
  Object.assign(globalThis, { DUCKDB_RUNTIME: FILE_RUNTIME });

  return new Promise((resolve, reject) => {
    // In place of the stock loader, which can only fetch a URL, and waits for ever if that fails.
    function instantiateWasm(imports: WebAssembly.Imports, loaded: Loaded): object {
      instantiate(imports)
        .then(({ instance, module }) => loaded(instance, module))
        .catch((cause: unknown) =>
          reject(new Error(`The database engine could not be loaded (${cause}).`, { cause })),
        );
      return {};
    }
    Object.assign(duckdb, { instantiateWasm })
      .instantiate(() => {})
      .then(resolve, reject);
  });
}

/** The site holds the binary gzipped, since some hosts refuse a file of its size. */
export function fromGzip(url: string): Instantiate {
  return async (imports) => {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    const bytes = new Uint8Array(await response.arrayBuffer());
    // A host that labels the file with Content-Encoding has had the browser unpack it already.
    const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
    if (!isGzip) return WebAssembly.instantiate(bytes, imports);

    const binary = new Response(bytes).body?.pipeThrough(new DecompressionStream('gzip'));
    const headers = { 'Content-Type': 'application/wasm' };
    return WebAssembly.instantiateStreaming(new Response(binary, { headers }), imports);
  };
}
