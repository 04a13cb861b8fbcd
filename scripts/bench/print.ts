import { median, type Results, type Samples } from './samples.ts';

export const NATIVE = 'Native DuckDB, whole process';

const seconds = (values: number[] = []): string => median(values).toFixed(2);
export const whole = (value: number): string => Math.round(value).toLocaleString('en');

/** Prints Markdown, so that a result can go into the docs as it is. */
function printTable(header: string[], rows: string[][]): void {
  if (rows.length === 0) return;
  const widths = header.map((title, column) =>
    Math.max(4, title.length, ...rows.map((row) => row[column]?.length ?? 0)),
  );
  const rule = widths.map((width, column) => (column === 0 ? '-' : ':').padStart(width, '-'));
  console.log();
  for (const row of [header, rule, ...rows]) {
    const cells = widths.map((width, column) =>
      column === 0 ? row[column]?.padEnd(width) : row[column]?.padStart(width),
    );
    console.log(`| ${cells.join(' | ')} |`);
  }
}

export function printResults(results: Results, fileBytes: number): void {
  const native = results.tools.get(NATIVE);
  printTable(
    ['Whole file', 'median, s', '× native', 'MB/s', 'each run, s'],
    [...results.tools].map(([name, runs]) => [
      name,
      seconds(runs),
      native ? (median(runs) / median(native)).toFixed(2) : '',
      whole(fileBytes / 1e6 / median(runs)),
      runs.map((run) => run.toFixed(2)).join(' '),
    ]),
  );
  printTable(
    ['Peak', 'median', 'worst run'],
    [...results.peaks].map(([name, runs]) => [name, whole(median(runs)), whole(Math.max(...runs))]),
  );
  printTable(
    ['Action', 'median, s'],
    [...results.actions].map(([name, runs]) => [name, seconds(runs)]),
  );
  printSideBySide('Processor time, s', results.threads);
  printSideBySide('Report, s', results.reports);
}

/** A column of medians for each set of samples. */
function printSideBySide(title: string, sets: Record<string, Samples>): void {
  const all = Object.values(sets);
  const names = new Set(all.flatMap((samples) => [...samples.keys()]));
  printTable(
    [title, ...Object.keys(sets)],
    [...names].map((name) => [name, ...all.map((samples) => seconds(samples.get(name) ?? [0]))]),
  );
}
