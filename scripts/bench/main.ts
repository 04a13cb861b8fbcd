import { existsSync, rmSync } from 'node:fs';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, cpus, tmpdir, totalmem } from 'node:os';
import { basename, join } from 'node:path';
import { describeFailure } from '../../server/http.ts';
import { findGoAccess, readPlainly, runGoAccess, runNativeDuckDb } from './baselines.ts';
import { describeInput, type Input, makeCopies } from './inputs.ts';
import type { FormatName } from './logs/formats.ts';
import { makeLog } from './logs/make-log.ts';
import { parseBenchOptions, USAGE } from './options.ts';
import { NATIVE, printResults, whole } from './print.ts';
import { runProduct, type Setup } from './product.ts';
import { Results } from './samples.ts';
import { serveSite, THIS_BUILD } from './site.ts';
import { differences, readTruth, type Totals } from './totals.ts';

type Baselines = Map<string, () => Promise<void>>;

function baselinesFor(input: Input, { options, scratch }: Setup): Baselines {
  const baselines: Baselines = new Map();
  // First, so that it brings the file into the page cache for everyone alike.
  baselines.set('Plain read', () => readPlainly(input));
  if (options.native) baselines.set(NATIVE, () => runNativeDuckDb(input, scratch));
  const goaccess = options.goaccess && input.isCombined && !input.isGzip ? findGoAccess() : null;
  if (goaccess) baselines.set(goaccess.name, () => runGoAccess(input, goaccess.flags, scratch));
  return baselines;
}

/** The others are stricter about odd lines than we are. One that gives up is left out. */
async function runBaselines(baselines: Baselines, results: Results): Promise<void> {
  for (const [name, run] of baselines) {
    await results.tools.time(name, run).catch((error: Error & { stderr?: string }) => {
      const cause = /^.*Error:.*$/m.exec(error.stderr ?? '')?.[0] ?? error.message;
      console.log(`${name} failed on this file: ${cause.slice(0, 300)}`);
      baselines.delete(name);
    });
  }
}

function reportTotals(runs: Totals[], truth: Partial<Totals> | undefined): void {
  const lines = runs.map(
    ({ requests, bytes, botRequests }) =>
      `${whole(requests)} requests, ${whole(bytes)} bytes, ${whole(botRequests)} by bots`,
  );
  console.log(`\nTotals: ${[...new Set(lines)].join('; in another run, ')}.`);
  if (!truth) return;
  const wrong = new Set(runs.flatMap((totals) => differences(totals, truth)));
  for (const line of wrong) console.log(`WRONG: ${line}`);
  if (wrong.size === 0) console.log('Every run matches the truth file, by status and by bot too.');
  else process.exitCode = 1;
}

/** The tools take turns within each run, so that a slow spell on the machine hits them all. */
async function measure(input: Input, setup: Setup, truth?: Partial<Totals>): Promise<void> {
  console.log(`\n## ${basename(input.path)}, ${whole(input.size / 1e6)} MB\n`);
  const baselines = baselinesFor(input, setup);
  const results = new Results();
  const totals: Totals[] = [];
  for (let run = 1; run <= setup.options.runs; run++) {
    console.error(`Run ${run} of ${setup.options.runs}…`);
    await runBaselines(baselines, results);
    totals.push(await runProduct(input.files, setup, results));
  }
  printResults(results, input.size);
  reportTotals(totals, truth);
}

/** The path of a made-up log, which is written unless `--keep` has it from an earlier run. */
async function madeUpLog({ options, scratch }: Setup, format: FormatName): Promise<string> {
  const { lines, unique, files, keep } = options;
  const name = [format, lines, unique && 'unique', files && `in-${files}`]
    .filter(Boolean)
    .join('-');
  const path = join(keep ?? scratch, files ? name : `${name}.log`);
  if (keep) await mkdir(keep, { recursive: true });
  if (!existsSync(`${path}.truth.json`)) await makeLog(path, { format, lines, unique, files });
  return path;
}

async function measureWithCopies(path: string, setup: Setup): Promise<void> {
  const copies = setup.options.copies ? await makeCopies(path, setup.scratch) : [];
  for (const each of [path, ...copies]) {
    await measure(await describeInput(each), setup, readTruth(path));
  }
}

async function measureAll(setup: Setup): Promise<void> {
  const { file, formats, keep } = setup.options;
  if (file) return measureWithCopies(file, setup);
  for (const format of formats) {
    const path = await madeUpLog(setup, format);
    await measureWithCopies(path, setup);
    if (!keep) await rm(path, { recursive: true });
  }
}

async function main(): Promise<void> {
  const options = parseBenchOptions(process.argv.slice(2));
  if (options.help) return console.log(USAGE);
  const memory = `${whole(totalmem() / 2 ** 30)} GiB`;
  console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, ${memory}`);

  const scratch = await mkdtemp(join(tmpdir(), 'crawltrail-bench-'));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  const server = await serveSite(THIS_BUILD);
  try {
    await measureAll({ siteUrl: server.url, scratch, options });
  } finally {
    await server.close();
  }
}

main().catch((error: unknown) => {
  console.error(`${describeFailure(error)}\nSee "npm run bench -- --help" for the options.`);
  process.exitCode = 1;
});
