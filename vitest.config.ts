import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import { assemblyScript } from './scripts/build/assemblyscript-plugin.ts';
import { definitions } from './scripts/build/definition-plugin.ts';
import { RELUCTANT_OPTIMISER } from './test/support/v8-flags.ts';

const testFiles = readdirSync('test', { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.test.ts'))
  .map((path) => `test/${path.replaceAll('\\', '/')}`);
const mockingFiles = testFiles.filter((path) =>
  /vi\.(mock|doMock)\(/.test(readFileSync(path, 'utf8')),
);

/** These take a minute or so. If one started last, the other cores would stand idle meanwhile. */
const LONG_FILES = /test\/(reports\/contract|findings\/planted|findings\/false-alarms)\.test\.ts$/;

class LongFilesFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const sorted = await super.sort(files);
    const isLong = ({ moduleId }: TestSpecification): boolean => LONG_FILES.test(moduleId);
    return [...sorted.filter(isLong), ...sorted.filter((file) => !isLong(file))];
  }
}

export default defineConfig({
  plugins: [assemblyScript(), definitions()],
  test: {
    // Generous, because many tests boot DuckDB. Speed is the benchmark's business.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: '100%',
    sequence: { sequencer: LongFilesFirst },
    execArgv: [RELUCTANT_OPTIMISER],
    // Files share a process, and so a compiled DuckDB, unless they mock a module for all in it.
    projects: [
      {
        extends: true,
        test: {
          name: 'shared',
          include: ['test/**/*.test.ts'],
          exclude: mockingFiles,
          isolate: false,
        },
      },
      { extends: true, test: { name: 'isolated', include: mockingFiles } },
    ],
  },
});
