import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { makeLog } from '../bench/logs/make-log.ts';
import { serveSite, THIS_BUILD } from '../bench/site.ts';
import { BROWSERS, type Browser } from './browsers.ts';
import { checkBrowser } from './check-browser.ts';

const USAGE = 'Usage: npm run test:browsers -- [--lines N] [firefox] [webkit]';
/** Enough for the file to be shared out among several parsers. */
const DEFAULT_LINES = '300000';

function readOptions(): { lines: number; browsers: Browser[] } {
  const { values, positionals } = parseArgs({
    options: { lines: { type: 'string', default: DEFAULT_LINES } },
    allowPositionals: true,
  });
  const lines = Number(values.lines);
  if (!Number.isInteger(lines) || lines < 1) throw new Error('--lines takes a whole number.');
  const named = BROWSERS.filter(({ id }) => positionals.includes(id));
  if (named.length < new Set(positionals).size) throw new Error('That browser is not known.');
  return { lines, browsers: named.length > 0 ? named : BROWSERS };
}

let options: ReturnType<typeof readOptions>;
try {
  options = readOptions();
} catch (error) {
  console.error(`${(error as Error).message}\n${USAGE}`);
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), 'crawltrail-browsers-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
// By default a signal skips the handlers of `exit`, which end the browser too.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

console.log(`Writing a log of ${options.lines.toLocaleString('en')} lines…`);
const logPath = join(folder, 'access.log');
await makeLog(logPath, { format: 'combined', lines: options.lines, unique: false });

const site = await serveSite(THIS_BUILD);
const setting = { siteUrl: site.url, logPath, lines: options.lines, folder };
for (const browser of options.browsers) {
  await checkBrowser(browser, setting).catch((error: Error) => {
    console.error(`${browser.name} failed. ${error.message}`);
    process.exitCode = 1;
  });
}
await site.close();
