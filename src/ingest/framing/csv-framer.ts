import { CARRIAGE_RETURN, type Framer, LINE_FEED, QUOTE, SPACE } from './framer.ts';

/** Past this, a quote was surely never closed, and must not swallow the rest of the file. */
const MOST_LINES_IN_A_CELL = 16;

type Place = 'cell-start' | 'unquoted' | 'quoted' | 'after-quote';

/** Turns each line break inside a quoted cell into a space. */
export function createCsvFramer(delimiter: string): Framer {
  const delimiterByte = delimiter.charCodeAt(0);
  let place: Place = 'cell-start';
  let linesInCell = 0;
  let previous = 0;

  return (chunk) => {
    const output = new Uint8Array(chunk.length);
    let length = 0;
    for (let index = 0; index < chunk.length; index++) {
      let byte = chunk[index] ?? 0;
      const isBreak = byte === LINE_FEED || byte === CARRIAGE_RETURN;
      const endsCrLf = byte === LINE_FEED && previous === CARRIAGE_RETURN;
      previous = byte;

      if (place !== 'quoted') {
        if (place === 'cell-start') linesInCell = 1;
        if (isBreak || byte === delimiterByte) place = 'cell-start';
        else place = byte === QUOTE && place !== 'unquoted' ? 'quoted' : 'unquoted';
      } else if (byte === QUOTE) {
        place = 'after-quote';
      } else if (endsCrLf) {
        continue;
      } else if (isBreak) {
        if (++linesInCell > MOST_LINES_IN_A_CELL) place = 'cell-start';
        else byte = SPACE;
      }
      output[length++] = byte;
    }
    return output.subarray(0, length);
  };
}
