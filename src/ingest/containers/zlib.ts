/**
 * The WebAssembly build of zlib that zip.js ships. Unlike DecompressionStream it says where a
 * stream ends, reads Deflate64 and reuses its buffers; docs/dev/importer.md says more. These
 * exports are not a public API of zip.js, which is why package.json pins its version.
 */
const WASM_URL = new URL(
  '../../../node_modules/@zip.js/zip.js/dist/zip-module.wasm',
  import.meta.url,
);

const INPUT_BYTES = 32 * 1024;
const OUTPUT_BYTES = 256 * 1024;
const Z_STREAM_END = 1;
const Z_BUF_ERROR = -5;

export type DeflateFormat = 'gzip' | 'deflate' | 'deflate64';

type Codec = 'inflate' | 'inflate9';
type Call = `${Codec}_${'new' | 'init_raw' | 'process' | 'last_consumed' | 'end'}`;
type Exports = Record<Call | 'inflate_init_gzip' | 'malloc', (...args: number[]) => number> & {
  memory: WebAssembly.Memory;
};

interface Instance {
  wasm: Exports;
  input: number;
  output: number;
}

interface Step {
  consumed: number;
  /** Valid until the next step. */
  output: Uint8Array;
  state: 'open' | 'ended' | 'damaged';
}

interface Inflater {
  step(input: Uint8Array): Step;
  close(): void;
}

let compiled: Promise<WebAssembly.Module> | undefined;

/** An instance serves one stream at a time, and is too dear to make for each of 5,000 files. */
const idleInstances: Instance[] = [];

export async function openInflater(format: DeflateFormat): Promise<Inflater> {
  const instance = idleInstances.pop() ?? (await instantiate());
  const { wasm, input, output } = instance;
  const codec: Codec = format === 'deflate64' ? 'inflate9' : 'inflate';
  const stream = wasm[`${codec}_new`]();
  wasm[format === 'gzip' ? 'inflate_init_gzip' : (`${codec}_init_raw` as const)](stream);
  return {
    step(bytes: Uint8Array): Step {
      const piece = bytes.subarray(0, INPUT_BYTES);
      new Uint8Array(wasm.memory.buffer).set(piece, input);
      // The top byte is zlib's status, and the rest is the count of bytes written.
      const result = wasm[`${codec}_process`](stream, input, piece.length, output, OUTPUT_BYTES, 0);
      const status = result >> 24;
      return {
        consumed: wasm[`${codec}_last_consumed`](stream),
        output: new Uint8Array(wasm.memory.buffer, output, status < 0 ? 0 : result & 0xffffff),
        state: stateOf(status),
      };
    },
    close(): void {
      wasm[`${codec}_end`](stream);
      idleInstances.push(instance);
    },
  };
}

function stateOf(status: number): Step['state'] {
  if (status === Z_STREAM_END) return 'ended';
  return status === 0 || status === Z_BUF_ERROR ? 'open' : 'damaged';
}

async function instantiate(): Promise<Instance> {
  compiled ??= compile().catch((cause: unknown) => {
    compiled = undefined;
    throw new Error('The decompressor could not be loaded. Reload the page and try again.', {
      cause,
    });
  });
  const wasm = (await WebAssembly.instantiate(await compiled)).exports as Exports;
  return { wasm, input: wasm.malloc(INPUT_BYTES), output: wasm.malloc(OUTPUT_BYTES) };
}

async function compile(): Promise<WebAssembly.Module> {
  if (WASM_URL.protocol === 'file:') {
    // Node cannot fetch a file, and an import of node:fs would trouble the bundler.
    const bytes = process.getBuiltinModule('node:fs').readFileSync(WASM_URL);
    return WebAssembly.compile(new Uint8Array(bytes));
  }
  return WebAssembly.compile(await (await fetch(WASM_URL)).arrayBuffer());
}
