// `npm test`: runs each stage until one fails, and says how long they took.
import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** The commands of one stage run side by side, since none of them fills two cores. */
const STAGES: Record<string, string>[] = [
  {
    Build: 'npm run --silent build',
    Chromium: 'tsx scripts/install-chromium.ts',
    Lint: 'npm run --silent lint',
    Types: 'npm run --silent types',
  },
  { Vitest: 'vitest run' },
  { Playwright: 'playwright test' },
];

function timeSince(start: number): string {
  const seconds = Math.round((performance.now() - start) / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`.padStart(5);
}

const runStart = performance.now();
const summary: string[] = [];

async function passes([name, command]: [string, string]): Promise<boolean> {
  const start = performance.now();
  const [status] = await once(spawn(command, { shell: true, stdio: 'inherit' }), 'close');
  summary.push(`${timeSince(start)}  ${name}${status === 0 ? '' : ' failed'}`);
  return status === 0;
}

for (const stage of STAGES) {
  const outcomes = await Promise.all(Object.entries(stage).map(passes));
  if (outcomes.includes(false)) {
    process.exitCode = 1;
    break;
  }
}

console.log(['', ...summary, `${timeSince(runStart)}  in all`].join('\n'));
