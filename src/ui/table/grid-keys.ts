export interface CellPosition {
  row: number;
  column: number;
}

interface Key {
  key: string;
  ctrlKey: boolean;
  metaKey: boolean;
}

const PAGE_ROWS = 15;

/** Where a key moves the selection, as in a spreadsheet; null for a key that does not move it. */
export function positionAfterKey(
  { key, ctrlKey, metaKey }: Key,
  from: CellPosition,
  last: CellPosition,
): CellPosition | null {
  const far = ctrlKey || metaKey;
  const step = far ? Infinity : 1;
  const moves: Record<string, [rows: number, columns: number]> = {
    ArrowUp: [-step, 0],
    ArrowDown: [step, 0],
    ArrowLeft: [0, -step],
    ArrowRight: [0, step],
    PageUp: [-PAGE_ROWS, 0],
    PageDown: [PAGE_ROWS, 0],
    Home: [far ? -Infinity : 0, -Infinity],
    End: [far ? Infinity : 0, Infinity],
  };
  const move = moves[key];
  if (!move) return null;
  return {
    row: Math.min(Math.max(from.row + move[0], 0), last.row),
    column: Math.min(Math.max(from.column + move[1], 0), last.column),
  };
}
