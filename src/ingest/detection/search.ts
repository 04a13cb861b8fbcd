import type { LogFormat } from '../formats/kit/format.ts';
import { createFramer, type Framing } from '../framing/framing.ts';
import type { ReadOptions } from '../import-types.ts';
import { headLines } from './head-lines.ts';
import { bestTrial, betterOf, type Trial } from './trial.ts';

/** Most files are settled by this many lines. The others get a long look. */
const QUICK_LOOK_LINES = 32;
const LONG_LOOK_LINES = 2000;
const CONVINCING_LINES = 8;

const JSON_FRAMINGS = [0, 1, 2].map((envelopes): Framing => ({ kind: 'json', envelopes }));
const CSV_FRAMINGS = [',', ';', '\t'].map((delimiter): Framing => ({ kind: 'csv', delimiter }));
const OPENS_DOCUMENT = /^\s*(?:\[\s*(?:\{|$)|\{\s*$)/;
const OPENS_JSON = /^\s*(?:\[\s*(?:\{|$)|\{)/;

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

  let best: Trial | null = null;
  for (const framing of framingsToTry(headLines(head, isWholeFile, 2))) {
    best = betterOf(best, tryFraming(framing));
    if (best && isConvincing(best)) break;
  }
  return best;
}

/** Likeliest first. Framing gives up parallel reading, so plain lines (null) go first if they can. */
function framingsToTry(firstLines: string[]): (Framing | null)[] {
  if (OPENS_DOCUMENT.test(firstLines[0] ?? '')) return [...JSON_FRAMINGS, null];
  const mayBeJson = firstLines.some((line) => OPENS_JSON.test(line));
  return [null, ...(mayBeJson ? JSON_FRAMINGS : []), ...CSV_FRAMINGS];
}

/** Whether most lines were read, or too many for chance, however much junk lies between them. */
function isConvincing({ read, rejected }: Trial): boolean {
  return read > rejected || read >= CONVINCING_LINES;
}

function isConclusive(trial: Trial): boolean {
  const isSettled = (trial.read > 0 && trial.rejected === 0) || trial.read >= CONVINCING_LINES;
  return isSettled && !trial.needsDateOrder && !trial.wantsMoreLines;
}
