import type { OnProgress, Work } from '../engine/work.ts';
import { HIT_COLUMNS } from '../model/hit-columns.ts';
import { HITS_DEFINITION } from '../model/schema.ts';
import { HITS } from '../model/table-names.ts';
import { whereClause } from '../sql/clauses.ts';

interface Rewrite {
  /** SQL for the columns that change, or that the table lacks so far. */
  values?: Record<string, string>;
  /** Picks the rows that stay. */
  where?: string;
  /** A table whose `row_id` lists rows that go. */
  without?: string;
}

const COPY = 'stored.rewritten_hits';
/** Whole row groups, so that the copy has no half-filled ones. */
const ROWS_PER_STEP = 16 * 122_880;

/**
 * Replaces `hits` with a changed copy. A copy streams to disk, where UPDATE and ADD COLUMN would
 * hold every row in memory, and DELETE would leave gaps in the row numbers that tables page by.
 */
export async function rewriteHits(
  { writer, pause }: Work,
  { values = {}, where, without }: Rewrite,
  onProgress?: OnProgress,
): Promise<void> {
  const selected = HIT_COLUMNS.map(({ name }) => values[name] ?? name).join(', ');
  const [counted] = await writer.run(`SELECT count(*) AS total FROM ${HITS}`);
  const total = Number(counted?.total);

  await writer.run(`CREATE TABLE ${COPY} (${HITS_DEFINITION}); BEGIN`);
  for (let first = 0; first < total; first += ROWS_PER_STEP) {
    onProgress?.(first / total);
    const inStep = (id: string): string => `${id} >= ${first} AND ${id} < ${first + ROWS_PER_STEP}`;
    // Only this step's part of the list is held in memory.
    const unlisted = without && `rowid NOT IN (FROM ${without} WHERE ${inStep('row_id')})`;
    const rows = whereClause([inStep('rowid'), where, unlisted]);
    await writer.run(`INSERT INTO ${COPY} SELECT ${selected} FROM ${HITS}${rows}`, pause);
  }
  await writer.run(`COMMIT; DROP TABLE ${HITS}; ALTER TABLE ${COPY} RENAME TO hits`);
}
