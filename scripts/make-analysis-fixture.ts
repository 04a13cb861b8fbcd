// Writes test/fixtures/analyses/version-N.crawltrail for the current format:
//   npx tsx scripts/make-analysis-fixture.ts
// Once a format has been released, its fixture is never made again. It stands for users' files.
import { writeFile } from 'node:fs/promises';
import { runnerImport } from 'vite';
import { assemblyScript } from './build/assemblyscript-plugin.ts';

interface Recipe {
  makeFixture(): Promise<{ path: string; bytes: Uint8Array }>;
}

// Through Vite, which compiles the importer's AssemblyScript.
const { module: recipe } = await runnerImport<Recipe>('./test/kept/fixture-recipe.ts', {
  plugins: [assemblyScript()],
});
const { path, bytes } = await recipe.makeFixture();
await writeFile(path, bytes);
console.log(`Wrote ${path} (${bytes.length} bytes).`);
