import { type RefObject, useLayoutEffect, useState } from 'react';
import { CHART_HEIGHT } from '../chart/chart-parts.ts';
import { HEADER_HEIGHT, ROW_HEIGHT } from '../table/use-virtual-rows.ts';

const ROWS_IN_VIEW = 10;
const LEAST_HEIGHT = 104;
/** Under the title, as on a phone, a chart leaves no room for ten rows however low it is. */
const STACKED_HEIGHT = 200;

function heightFor(card: HTMLElement): number | null {
  const lead = card.parentElement;
  const grid = card.closest('[data-report]')?.querySelector('[role=grid]');
  if (!lead || !grid || !card.firstElementChild) return null;
  if (card.offsetWidth === lead.offsetWidth) return STACKED_HEIGHT;

  const rowsTop = grid.getBoundingClientRect().top + scrollY + HEADER_HEIGHT;
  const spare = document.documentElement.clientHeight - rowsTop - ROWS_IN_VIEW * ROW_HEIGHT;
  const padding = card.offsetHeight - card.firstElementChild.clientHeight;
  const room = Math.floor(lead.getBoundingClientRect().height - padding + spare) - 1;
  return Math.min(Math.max(room, LEAST_HEIGHT), CHART_HEIGHT);
}

/** What the window has left for a chart after ten rows. Filters, tabs and notices all take from it. */
export function useChartHeight(card: RefObject<HTMLElement | null>): number {
  const [height, setHeight] = useState(LEAST_HEIGHT);
  useLayoutEffect(() => {
    const measure = (): void => {
      const fitting = card.current && heightFor(card.current);
      if (fitting) setHeight(fitting);
    };
    measure();
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    observer.observe(document.body);
    addEventListener('resize', measure);
    return () => {
      observer.disconnect();
      removeEventListener('resize', measure);
    };
  }, [card]);
  return height;
}
