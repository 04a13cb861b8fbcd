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

/** The open analysis's totals, by the page's `crawltrail.sql`. */
export async function queryTotals(
  sql: (text: string) => Promise<Record<string, unknown>[]>,
): Promise<Totals> {
  async function countBy(column: string): Promise<Record<string, number>> {
    const rows = await sql(
      `SELECT ${column} AS key, count(*) AS n FROM requests WHERE ${column} IS NOT NULL GROUP BY 1`,
    );
    return Object.fromEntries(rows.map(({ key, n }) => [key, n]));
  }
  const byStatus = await countBy('status');
  const byBot = await countBy('bot');
  const [all] = await sql(
    'SELECT count(*) AS requests, sum(bytes) AS bytes, count(bot) AS "botRequests" FROM requests',
  );
  return { ...all, byStatus, byBot } as Totals;
}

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
