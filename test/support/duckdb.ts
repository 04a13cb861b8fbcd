import { randomBytes } from 'node:crypto';
import { trimmedWasm } from '../../scripts/build/duckdb-wasm-plugin.ts';

const POOL_BYTES = 65_536;

let compiled: WebAssembly.Module | undefined;
let pool = Buffer.alloc(0);

/** DuckDB seeds a generator for each scan and filter, and in Node each call for a few bytes is slow. */
function randomFromPool(memory: WebAssembly.Memory) {
  return (at: number, size: number): number => {
    if (pool.length < size) pool = randomBytes(Math.max(size, POOL_BYTES));
    new Uint8Array(memory.buffer, at >>> 0, size).set(pool.subarray(0, size));
    pool = pool.subarray(size);
    return 0;
  };
}

/** The DuckDB that the site ships. Instances share one module, and so the code that V8 has compiled. */
export async function instantiate(imports) {
  compiled ??= new WebAssembly.Module(trimmedWasm());
  imports.wasi_snapshot_preview1.random_get = randomFromPool(imports.env.memory);
  return { module: compiled, instance: await WebAssembly.instantiate(compiled, imports) };
}
