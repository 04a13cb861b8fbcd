export type Unlock = () => void;

/**
 * Claims an analysis for this tab, until unlocked or until the tab is gone. Resolves with null if
 * another tab still has it after `patience` milliseconds.
 */
export function lockAnalysis(id: string, patience: number): Promise<Unlock | null> {
  // Where there are no locks (a page over plain HTTP) there is no OPFS to guard either.
  if (!navigator.locks) return Promise.resolve((): void => {});

  const options = patience > 0 ? { signal: AbortSignal.timeout(patience) } : { ifAvailable: true };
  return new Promise((resolve) => {
    const hold = (lock: Lock | null): Promise<void> | void =>
      lock ? new Promise<void>((unlock) => resolve(unlock)) : resolve(null);
    navigator.locks.request(`crawltrail-analysis-${id}`, options, hold).catch(() => resolve(null));
  });
}
