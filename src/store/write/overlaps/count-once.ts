import type { SourceSummary } from '../../../ingest/import-types.ts';
import { numberColumn } from '../../engine/to-arrow.ts';
import type { Work } from '../../engine/work.ts';
import { rewriteHits } from '../rewrite-hits.ts';
import { Likeness } from './likeness.ts';
import { findPeriods } from './periods.ts';
import { withRepeats } from './repeats.ts';
import { firstOccurrences, sharedRequests } from './same-requests.ts';
import { readSlice, type Slice, type SliceRows, withSlices } from './slices.ts';

/** About 40 MB of arrays, and a moment's work between chances to cancel. */
const ROWS_PER_SLICE = 400_000;
const REPEATED_ROWS = 'scratch.repeated_rows';

/** By the id of a log, then by that of each log that it repeats: how many requests it gave up. */
type Tallies = Map<number, Map<number, number>>;

/**
 * Removes the requests of added logs that the logs before them hold too, and returns the added
 * logs' summaries with that said. docs/reference/overlaps.md gives the rules.
 */
export async function countOverlapsOnce(
  work: Work,
  earlier: SourceSummary[],
  added: SourceSummary[],
  rowsPerSlice: number = ROWS_PER_SLICE,
): Promise<SourceSummary[]> {
  const logs = [...earlier, ...added].filter(({ requests }) => requests > 0);
  if (logs.length < 2) return added;
  const { spans, shared } = await findPeriods(work, new Set(added.map(({ id }) => id)));
  if (shared.length === 0) return added;

  const tallies = await withSlices(work, shared, rowsPerSlice, async (slices) => {
    const likeness = new Likeness(spans, added);
    const withShared: Slice[] = [];
    for (const slice of slices) {
      if (likeness.add(await readSlice(work, slice))) withShared.push(slice);
    }
    const tallies = emptyTallies(likeness, earlier, added);
    if (tallies.size > 0) await dropRepeats(work, withShared, tallies);
    return tallies;
  });

  const names = new Map(logs.map(({ id, name }) => [id, name]));
  return added.map((source) => {
    const repeats = [...(tallies.get(source.id) ?? [])]
      .map(([sourceId, count]) => ({ sourceId, count }))
      .filter(({ count }) => count > 0)
      .sort((one, other) => one.sourceId - other.sourceId);
    return withRepeats(source, repeats, names);
  });
}

function emptyTallies(
  likeness: Likeness,
  earlier: SourceSummary[],
  added: SourceSummary[],
): Tallies {
  const tallies: Tallies = new Map();
  for (const source of added) {
    const originals = likeness.originalsOf(source);
    if (originals.length > 0) tallies.set(source.id, new Map(originals.map((id) => [id, 0])));
  }
  // A log that was read again has been taken from these already. What they still hold is their own.
  for (const { id, repeats = [] } of earlier) {
    for (const { sourceId } of repeats) tallies.get(sourceId)?.delete(id);
  }
  return tallies;
}

async function dropRepeats(work: Work, slices: Slice[], tallies: Tallies): Promise<void> {
  const { writer } = work;
  // Within one transaction the list streams to disk.
  await writer.run(`CREATE TABLE ${REPEATED_ROWS} (row_id UINTEGER); BEGIN`);
  for (const slice of slices) {
    const rowIds = pickRepeats(await readSlice(work, slice), tallies);
    if (rowIds.length > 0) await writer.insertColumns(REPEATED_ROWS, [numberColumn(rowIds)]);
  }
  await writer.run('COMMIT');
  await rewriteHits(work, { without: REPEATED_ROWS });
  await writer.run(`DROP TABLE ${REPEATED_ROWS}`);
}

/** A log gives up one row for each that its originals keep, so its true repeats stay. */
function pickRepeats(slice: SliceRows, tallies: Tallies): Uint32Array {
  const rowIds: number[] = [];
  for (const holdings of sharedRequests(slice, firstOccurrences(slice.identityHashes))) {
    for (const later of holdings) {
      const tally = tallies.get(later.sourceId);
      for (const earlier of holdings) {
        const given = tally?.get(earlier.sourceId);
        if (given === undefined) continue;
        const repeated = later.rows.splice(0, earlier.rows.length);
        for (const row of repeated) rowIds.push(slice.rowIds[row] ?? 0);
        tally?.set(earlier.sourceId, given + repeated.length);
      }
    }
  }
  return Uint32Array.from(rowIds);
}
