import { createStore } from 'zustand/vanilla';

const MASK_KEY = 'crawltrail.mask-exports';

export interface RunningExport {
  fileName: string;
  /** From 0 to 1, or null while that is not known. */
  progress: number | null;
  cancel(): void;
}

interface ExportState {
  /** Whether people's addresses and query values are masked in every export. */
  isMasking: boolean;
  /** There is one at a time. */
  running: RunningExport | null;
  /** Why the last export failed. */
  problem: string | null;
}

function wasMasking(): boolean {
  try {
    return localStorage.getItem(MASK_KEY) === 'on';
  } catch {
    return false;
  }
}

export const exportState = createStore<ExportState>(() => ({
  isMasking: wasMasking(),
  running: null,
  problem: null,
}));

export function setMasking(isMasking: boolean): void {
  exportState.setState({ isMasking });
  try {
    localStorage.setItem(MASK_KEY, isMasking ? 'on' : 'off');
  } catch {
    // Where storage is refused, the switch holds until the page closes.
  }
}

export function dismissProblem(): void {
  exportState.setState({ problem: null });
}
