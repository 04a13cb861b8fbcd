/**
 * Browsers cap an element's height, at about half a million rows in Firefox. So the scrollbar
 * covers a fixed number of slots, and a slot shows the row `slot + shift`. Dragging the scrollbar
 * picks a new shift; the wheel and the keys keep it, and so move row by row.
 */
export const MAX_SLOTS = 50_000;
/** Near each end slots are rows one to one, which leaves the wheel room to get there. */
const EDGE_SLOTS = 2000;
const MIDDLE_SLOTS = MAX_SLOTS - 2 * EDGE_SLOTS;

function shiftAt(position: number, middleLength: number, rowCount: number): number {
  const progress = Math.min(Math.max((position - EDGE_SLOTS) / middleLength, 0), 1);
  return Math.round(progress * Math.max(rowCount - MAX_SLOTS, 0));
}

/** The shift for a scrollbar that was dragged to this slot. */
export function shiftAtSlot(slot: number, rowCount: number): number {
  return shiftAt(slot, MIDDLE_SLOTS, rowCount);
}

/** The shift that puts this row where the scrollbar says it is. */
export function shiftAtRow(row: number, rowCount: number): number {
  return shiftAt(row, Math.max(rowCount - 2 * EDGE_SLOTS, MIDDLE_SLOTS), rowCount);
}
