import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findChromium } from './chromium.ts';

const canUseApt = process.getuid?.() === 0 && existsSync('/usr/bin/apt-get');
const installers = [
  ...(canUseApt ? ['apt-get update -qq && apt-get install -y -qq chromium'] : []),
  'npx playwright install chromium',
];

for (const command of installers) {
  if (findChromium()) break;
  console.log(`No Chromium was found. Running: ${command}`);
  try {
    execSync(command, {
      stdio: 'inherit',
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    });
  } catch {
    console.error('That did not work.');
  }
}

if (!findChromium()) {
  console.error('Install Chromium or Chrome, or set CRAWLTRAIL_CHROMIUM to where it is.');
  process.exitCode = 1;
}
