import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

const SUFFIX = '?assemblyscript';
const MODULES = fileURLToPath(new URL('../../node_modules', import.meta.url));
const CACHE = join(MODULES, '.cache', 'assemblyscript');
const FLAGS = [
  ...['--optimizeLevel', '3', '--shrinkLevel', '0', '--noAssert'],
  ...['--enable', 'simd', '--uncheckedBehavior', 'always'],
  // An allocator that can free, with no collector running and nothing to import.
  ...['--runtime', 'minimal', '--use', 'abort='],
];

/** Makes `import base64 from './assembly/index.ts?assemblyscript'` give the compiled module. */
export function assemblyScript(): Plugin {
  return {
    name: 'assemblyscript',
    enforce: 'pre',
    async load(id: string): Promise<string | null> {
      if (!id.endsWith(SUFFIX)) return null;
      const entry = id.slice(0, -SUFFIX.length);
      const folder = dirname(entry);
      const sources = (await readdir(folder)).sort().map((name): string => join(folder, name));
      for (const source of sources) this.addWatchFile(source);

      const output = join(CACHE, `${await cacheKey(sources)}.wasm`);
      if (!existsSync(output)) await compile(entry, output);
      return `export default '${await readFile(output, 'base64')}';`;
    },
  };
}

async function cacheKey(sources: string[]): Promise<string> {
  const hash = createHash('sha256').update(FLAGS.join(' '));
  for (const file of [join(MODULES, 'assemblyscript', 'package.json'), ...sources]) {
    hash.update(await readFile(file));
  }
  return hash.digest('hex');
}

async function compile(entry: string, output: string): Promise<void> {
  // The compiler takes a second to load, so a cached build does without it.
  const { main } = await import('assemblyscript/asc');
  // Builds may run side by side, and none must see half a file.
  const draft = `${output}.${crypto.randomUUID()}.wasm`;
  await mkdir(CACHE, { recursive: true });
  const { error, stderr } = await main([relative('.', entry), '--outFile', draft, ...FLAGS]);
  if (error) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
  await rename(draft, output);
}
