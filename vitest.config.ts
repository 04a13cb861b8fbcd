import { defineConfig } from 'vitest/config';
import { assemblyScript } from './scripts/build/assemblyscript-plugin.ts';

export default defineConfig({
  plugins: [assemblyScript()],
  test: {
    include: ['test/**/*.test.ts'],
    // Generous, because many tests boot DuckDB. Speed is the benchmark's business.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
