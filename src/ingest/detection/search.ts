import type { LogFormat } from '../formats/kit/format.ts';
import { createFramer, type Framing } from '../framing/framing.ts';
import type { ReadOptions } from '../import-types.ts';
import { headLines } from './head-lines.ts';
import { bestTrial, betterOf, isFlawless, type Trial } from './trial.ts';

/** Most files are settled by this many lines. The others get a long look. */
const QUICK_LOOK_LINES = 32;
const LONG_LOOK_LINES = 2000;

const FRAMINGS: Framing[] = [
  ...[0, 1, 2].map((envelopes) => ({ kind: 'json' as const, envelopes })),
  ...[',', ';', '\t'].map((delimiter) => ({ kind: 'csv' as const, delimiter })),
];

/** The best way to read the head of a file, which may still read none of it. */
export function searchLayouts(
  formats: LogFormat[],
  head: Uint8Array,
  isWholeFile: boolean,
  options: ReadOptions,
): Trial | null {
  function tryFraming(framing: Framing | null): Trial | null {
    const bytes = framing ? createFramer(framing)(head) : head;
    const look = (limit: number): Trial | null =>
      bestTrial(formats, framing, headLines(bytes, isWholeFile, limit), options);
    const quick = look(QUICK_LOOK_LINES);
    return quick && isConclusive(quick) ? quick : look(LONG_LOOK_LINES);
  }

  let best = tryFraming(null);
  // Framing gives up parallel reading, so it is only for files whose lines are mostly not records.
  for (const framing of FRAMINGS) {
    if (best && best.read > best.rejected) break;
    const framed = tryFraming(framing);
    if (framed && (framed.read > 0 || !best)) best = betterOf(best, framed);
  }
  return best;
}

function isConclusive(trial: Trial): boolean {
  return isFlawless(trial) && !trial.needsDateOrder && !trial.wantsMoreLines;
}
