import { useVirtualizer, type VirtualItem } from '@tanstack/react-virtual';
import { type RefObject, useEffect, useRef, useState } from 'react';
import { MAX_SLOTS, shiftAtRow, shiftAtSlot } from './scroll-map.ts';

export const ROW_HEIGHT = 28;
export const HEADER_HEIGHT = 34;
/** More than a wheel or a key moves in one event, and less than one pixel of the scrollbar does. */
const JUMP_PIXELS = 1400;
const SETTLE_MS = 150;

interface VirtualRows {
  slots: VirtualItem[];
  /** A slot shows the row `slot.index + shift`. */
  shift: number;
  height: number;
  /** A ref for rows whose height depends on their text. */
  measure(row: Element | null): void;
  scrollToRow(row: number): void;
}

/** TanStack Virtual for any number of rows: see scroll-map.ts. */
export function useVirtualRows(
  scroller: RefObject<HTMLElement | null>,
  rowCount: number,
): VirtualRows {
  const [shift, setShift] = useState(0);
  // Listeners need the position and the shift as they are now, not as last rendered.
  const place = useRef({ top: 0, shift: 0 });
  const virtualizer = useVirtualizer({
    count: Math.min(rowCount, MAX_SLOTS),
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
    scrollMargin: HEADER_HEIGHT,
    scrollPaddingStart: HEADER_HEIGHT,
  });

  useEffect(() => {
    const element = scroller.current;
    if (!element || rowCount <= MAX_SLOTS) return undefined;
    let settling: ReturnType<typeof setTimeout> | undefined;

    // Moves the scrollbar to where the rows in view belong, without moving the rows.
    const realign = (): void => {
      const { top, shift: before } = place.current;
      const slot = Math.floor(top / ROW_HEIGHT);
      if (shiftAtSlot(slot, rowCount) === before) return;
      const after = shiftAtRow(slot + before, rowCount);
      place.current = { top: top + (before - after) * ROW_HEIGHT, shift: after };
      element.scrollTop = place.current.top;
    };
    const onScroll = (): void => {
      const top = element.scrollTop;
      if (Math.abs(top - place.current.top) > JUMP_PIXELS) {
        place.current.shift = shiftAtSlot(Math.floor(top / ROW_HEIGHT), rowCount);
      }
      place.current.top = top;
      setShift(place.current.shift);
      clearTimeout(settling);
      settling = setTimeout(realign, SETTLE_MS);
    };
    // Capturing runs it before the virtualizer's listener, so both changes render together.
    element.addEventListener('scroll', onScroll, { capture: true, passive: true });
    return () => {
      clearTimeout(settling);
      element.removeEventListener('scroll', onScroll, { capture: true });
    };
  }, [scroller, rowCount]);

  function scrollToRow(row: number): void {
    const element = scroller.current;
    if (!element || rowCount <= MAX_SLOTS) {
      virtualizer.scrollToIndex(row);
      return;
    }
    const viewHeight = element.clientHeight - HEADER_HEIGHT;
    const viewTop = element.scrollTop + place.current.shift * ROW_HEIGHT;
    const rowTop = row * ROW_HEIGHT;
    const wanted = Math.min(Math.max(viewTop, rowTop + ROW_HEIGHT - viewHeight), rowTop);
    if (wanted === viewTop) return;
    const after = shiftAtRow(Math.floor(wanted / ROW_HEIGHT), rowCount);
    place.current = { top: wanted - after * ROW_HEIGHT, shift: after };
    element.scrollTop = place.current.top;
    setShift(after);
  }

  return {
    slots: virtualizer.getVirtualItems(),
    shift,
    height: virtualizer.getTotalSize(),
    measure: virtualizer.measureElement,
    scrollToRow,
  };
}
