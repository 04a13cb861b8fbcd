import { largestBy } from '../../platform/collections.ts';
import { splitCsvCells } from '../formats/kit/csv-cells.ts';
import type { Wrapper } from './wrapper.ts';

const DELIMITERS = [',', ';', '\t'];
const LINE_COLUMN = /^@?(?:message|content|_raw|log|line)$/i;
/** A log line or a JSON object has quotes in it, which a CSV doubles. */
const HOLDS_LINE = /(?:^|[,;\t])"(?:\{""|[^"]+ "")/;
const HAS_ONLY_NAMES = /^[\w @.,;\t"-]+$/;

/** By the first delimiter that gives several, and the right ones. */
function cellsOf(line: string, isRight: (cells: string[]) => boolean): string[] | null {
  for (const delimiter of DELIMITERS) {
    const cells = splitCsvCells(line, delimiter);
    if (cells && cells.length > 1 && isRight(cells)) return cells;
  }
  return null;
}

function isHeader(line: string): boolean {
  const namesLine = (cells: string[]): boolean => cells.some((cell) => LINE_COLUMN.test(cell));
  return HAS_ONLY_NAMES.test(line) && cellsOf(line, namesLine) !== null;
}

/** A log service's export, which has each line whole in one cell. */
export const csvCell: Wrapper = {
  name: 'CSV cell',
  leastShare: 0.5,
  unwrap(line) {
    if (!HOLDS_LINE.test(line)) return isHeader(line) ? '' : null;
    // Split in the wrong place, a piece still has the cell's opening quote and its doubled ones.
    const cells = cellsOf(line, (found) => !found.some((cell) => HOLDS_LINE.test(cell)));
    return cells && (largestBy(cells, ({ length }) => length)[0] ?? null);
  },
};
