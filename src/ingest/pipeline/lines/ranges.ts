import { createFramer, type Framing } from '../../framing/framing.ts';
import type { ByteChunks } from '../../record.ts';
import { LINE_FEED } from './line-blocks.ts';

/** The lines that start in bytes `start` to `end` of a text. The last may run past `end`. */
export interface LineRange {
  start: number;
  end: number;
}

/** The others may have to wait for the header in the first. */
const LONGEST_FIRST_RANGE = 64 * 1024;

export function rangesOf(size: number, rangeSize: number): LineRange[] {
  const ranges: LineRange[] = [];
  let start = 0;
  while (start < size) {
    const length = start === 0 ? Math.min(rangeSize, LONGEST_FIRST_RANGE) : rangeSize;
    ranges.push({ start, end: Math.min(start + length, size) });
    start += length;
  }
  return ranges;
}

/** Trims chunks of a text, the first of which is at `firstPosition`, to the lines of a range. */
export async function* linesInRange(
  chunks: ByteChunks,
  firstPosition: number,
  { start, end }: LineRange,
): ByteChunks {
  let position = firstPosition;
  let hasBegun = start === 0;
  for await (const chunk of chunks) {
    // A line starts at `start` if the byte before it is a line feed.
    const byteBefore = start - 1 - position;
    const lastOwnByte = end - 1 - position;
    position += chunk.length;

    let from = 0;
    if (!hasBegun) {
      from = chunk.indexOf(LINE_FEED, Math.max(0, byteBefore)) + 1;
      if ((from || chunk.length) > lastOwnByte) return;
      if (from === 0) continue;
      hasBegun = true;
    }
    const to = chunk.indexOf(LINE_FEED, Math.max(0, lastOwnByte)) + 1;
    yield chunk.subarray(from, to || chunk.length);
    if (to > 0) return;
  }
}

/** Frames the records from a range's first line on. The bytes before it pass as they are. */
export async function* framedFrom(
  chunks: ByteChunks,
  firstPosition: number,
  { start }: LineRange,
  framing: Framing,
): ByteChunks {
  const frame = createFramer(framing);
  let position = firstPosition;
  let hasBegun = start === 0;
  for await (const chunk of chunks) {
    let from = 0;
    if (!hasBegun) {
      from = chunk.indexOf(LINE_FEED, Math.max(0, start - 1 - position)) + 1;
      position += chunk.length;
      hasBegun = from > 0;
      yield chunk.subarray(0, from || chunk.length);
    }
    if (hasBegun) yield frame(chunk.subarray(from));
  }
}
