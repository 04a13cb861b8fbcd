import { openAnalysis } from './kept-analyses.ts';
import { takeRememberedAnalysis } from './tab-memory.ts';

/** After a reload, opens what this tab had open. Call it before any other task can start. */
export function restoreAnalysis(): void {
  const id = takeRememberedAnalysis();
  const [arrival] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  if (id === null || arrival?.type === 'navigate') return;
  // The first screen shows why it failed.
  openAnalysis(id).catch(() => {});
}
