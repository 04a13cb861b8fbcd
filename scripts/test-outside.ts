import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const [given, ...vitestArguments] = process.argv.slice(2);
// npm runs scripts from the project's root, and keeps the caller's folder in INIT_CWD.
const folder = given && resolve(process.env.INIT_CWD ?? '.', given);
if (!folder || !existsSync(folder)) {
  console.error('Usage: npm run test:outside -- FOLDER [Vitest options]\nFOLDER must exist.');
  process.exit(1);
}

const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--config', 'vitest.outside.config.ts'];
const { status } = spawnSync(process.execPath, [...vitest, ...vitestArguments], {
  stdio: 'inherit',
  env: { ...process.env, CRAWLTRAIL_OUTSIDE: folder },
});
process.exitCode = status ?? 1;
