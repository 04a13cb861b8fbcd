import { MAX_LINE_BYTES } from '../limits.ts';
import type { ByteChunks } from '../record.ts';
import { concat } from './byte-reader.ts';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/**
 * Holds back each unfinished line, so that when the source fails a cut line, which may well parse
 * as a request with the wrong agent or size, is never passed on.
 */
export async function* wholeLines(chunks: ByteChunks): ByteChunks {
  let unfinished = new Uint8Array(0);
  for await (const chunk of chunks) {
    let end = chunk.findLastIndex((byte) => byte === LINE_FEED || byte === CARRIAGE_RETURN) + 1;
    // Too long to be taken for a line: a JSON array or XML, whose readers notice a cut.
    if (unfinished.length + chunk.length - end > 2 * MAX_LINE_BYTES) end = chunk.length;
    if (end > 0) {
      if (unfinished.length > 0) yield unfinished;
      unfinished = new Uint8Array(chunk.subarray(end));
      yield chunk.subarray(0, end);
    } else {
      unfinished = concat([unfinished, chunk]);
    }
  }
  if (unfinished.length > 0) yield unfinished;
}
