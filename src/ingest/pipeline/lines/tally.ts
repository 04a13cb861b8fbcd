import type { Rejection } from '../../import-types.ts';

const EXAMPLES_PER_REASON = 5;
export const EXAMPLE_LENGTH = 500;

/** What became of the lines of a source, or of one range of it. */
export interface Tally {
  /** Lines passed over at the start, because an earlier copy of the file holds them. */
  repeated: number;
  requests: number;
  skipped: number;
  rejected: number;
  /** Line numbers count from the start of the range. */
  rejections: Rejection[];
  offsets: number[];
  zoneless: boolean;
  /** The last line has no line feed and gave no row: a longer copy should read it again. */
  endsInFragment: boolean;
}

export function emptyTally(): Tally {
  return {
    repeated: 0,
    requests: 0,
    skipped: 0,
    rejected: 0,
    rejections: [],
    offsets: [],
    zoneless: false,
    endsInFragment: false,
  };
}

export function linesSeen(tally: Tally): number {
  return tally.repeated + tally.requests + tally.skipped + tally.rejected;
}

export function countRejection(tally: Tally, reason: string, text: string): void {
  tally.rejected++;
  const example = { line: linesSeen(tally), text: text.slice(0, EXAMPLE_LENGTH) };
  addRejection(tally, { reason, count: 1, examples: [example] });
}

/** Adds up the tallies of a source's ranges, which must be in order. */
export function sumTallies(tallies: Tally[]): Tally {
  const total = emptyTally();
  for (const tally of tallies) {
    const linesBefore = linesSeen(total);
    for (const { reason, count, examples } of tally.rejections) {
      const renumbered = examples.map(({ line, text }) => ({ line: linesBefore + line, text }));
      addRejection(total, { reason, count, examples: renumbered });
    }
    total.repeated += tally.repeated;
    total.requests += tally.requests;
    total.skipped += tally.skipped;
    total.rejected += tally.rejected;
    total.offsets = [...new Set([...total.offsets, ...tally.offsets])].sort((a, b) => a - b);
    total.zoneless ||= tally.zoneless;
    total.endsInFragment ||= tally.endsInFragment;
  }
  return total;
}

function addRejection(tally: Tally, rejection: Rejection): void {
  const known = tally.rejections.find(({ reason }) => reason === rejection.reason);
  if (!known) {
    tally.rejections.push(rejection);
    return;
  }
  known.count += rejection.count;
  known.examples.push(...rejection.examples.slice(0, EXAMPLES_PER_REASON - known.examples.length));
}
