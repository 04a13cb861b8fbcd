import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Plugin, parseSync } from 'vite';

const MODULE = 'virtual:definition';
const RESOLVED = `\0${MODULE}:`;
const READING_MODULE = 'virtual:reading-definition';
/** Between a stored analysis and the rows on screen, all the code is reached from these. */
const READING_CODE = ['store/session.ts', 'reports/analysis-reader.ts', 'reports/registry.ts'];
const PACKAGE_NAME = /^(@[^/]+\/)?[^/]+/;

/**
 * Makes `import digest from 'virtual:definition'` give a digest of the importing file and of all
 * the code that it runs. A derived table is built again when its digest changes, so nobody has to
 * remember to raise a number after correcting a bot's name.
 *
 * `virtual:reading-definition` is the same for the code that answers questions. The page can import
 * it without importing the store, which runs in a worker.
 */
export function definitions(): Plugin {
  return {
    name: 'definitions',
    resolveId(id: string, importer?: string): string | null {
      if (id === READING_MODULE) return `\0${READING_MODULE}`;
      return id === MODULE ? `${RESOLVED}${importer}?digest` : null;
    },
    load(id: string): string | null {
      if (id === `\0${READING_MODULE}`) {
        const paths = READING_CODE.map((path) => new URL(`../../src/${path}`, import.meta.url));
        return `export default '${digestOf(...paths.map((path) => fileURLToPath(path)))}';`;
      }
      if (!id.startsWith(RESOLVED)) return null;
      return `export default '${digestOf(id.slice(RESOLVED.length, id.lastIndexOf('?')))}';`;
    },
  };
}

export function digestOf(...entries: string[]): string {
  const hash = createHash('sha256');
  const files = new Set(entries);
  for (const file of files) {
    // Git may check files out with either line ending.
    const source = readFileSync(file, 'utf8').replaceAll('\r\n', '\n');
    hash.update(source);
    for (const specifier of codeImportedBy(file, source)) {
      if (specifier.startsWith('.')) files.add(resolve(dirname(file), specifier));
      else if (specifier !== MODULE) hash.update(versionOf(specifier));
    }
  }
  return hash.digest('hex').slice(0, 16);
}

/** Types are left out, since they change no result. */
function codeImportedBy(file: string, source: string): string[] {
  if (!file.endsWith('.ts')) return [];
  const { staticImports, staticExports, dynamicImports } = parseSync(file, source).module;
  return [
    ...staticImports
      .filter(({ entries }) => entries.some(({ isType }) => !isType))
      .map(({ moduleRequest }) => moduleRequest.value),
    ...staticExports
      .flatMap(({ entries }) => entries)
      .flatMap(({ moduleRequest }) => moduleRequest?.value ?? []),
    ...dynamicImports.map(({ moduleRequest: { start, end } }) => source.slice(start + 1, end - 1)),
  ];
}

function versionOf(specifier: string): string {
  const [name] = PACKAGE_NAME.exec(specifier) ?? [];
  const manifest = new URL(`../../node_modules/${name}/package.json`, import.meta.url);
  return JSON.parse(readFileSync(manifest, 'utf8')).version;
}
