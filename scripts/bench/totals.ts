import { existsSync, readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';

export interface Totals {
  requests: number;
  bytes: number;
  botRequests: number;
  byStatus: Record<string, number>;
  byBot: Record<string, number>;
}

const KEYS = ['requests', 'bytes', 'botRequests', 'byStatus', 'byBot'] as const;

/** What the log's generator counted as it wrote, if it left that beside the log. */
export function readTruth(logPath: string): Partial<Totals> | undefined {
  const path = `${logPath}.truth.json`;
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
}

/** One line for each figure in the truth that the totals do not match. */
export function differences(totals: Totals, truth: Partial<Totals>): string[] {
  return KEYS.filter((key) => key in truth && !isDeepStrictEqual(totals[key], truth[key])).map(
    (key) => `${key} is ${JSON.stringify(totals[key])}, not ${JSON.stringify(truth[key])}`,
  );
}
