import { useEffect, useState } from 'react';
import { messageOf } from '../../platform/message-of.ts';
import type { Interim } from '../../reports/report.ts';

/** `tell` is for work that can say how far it has got. */
export type Load<Result> = (
  signal: AbortSignal,
  tell: (interim: Interim) => void,
) => Promise<Result>;

/** A shorter wait shows nothing that would change at once. */
const PATIENCE_MILLISECONDS = 2000;

/** While the work is under way, only `interim` can be set. */
export interface Outcome<Result> {
  value?: Result;
  error?: string;
  interim?: Interim;
}

/**
 * Runs `load`, which must come from `useCallback` or `useMemo`; null waits. A new `load` aborts the
 * old one, whose result is never shown again: figures must not outlive the filter they were for.
 * A new `version` runs the same `load` again, and its old result stays meanwhile.
 */
export function useAsync<Result>(load: Load<Result> | null, version?: unknown): Outcome<Result> {
  const [latest, setLatest] = useState<{ load: Load<Result>; outcome: Outcome<Result> }>();

  // biome-ignore lint/correctness/useExhaustiveDependencies: `version` is there to run it again
  useEffect(() => {
    if (!load) return undefined;
    const controller = new AbortController();
    let isOver = false;
    let patience: Promise<void> | undefined;
    const show = (outcome: Outcome<Result>): void => {
      if (!controller.signal.aborted && !isOver) setLatest({ load, outcome });
      isOver ||= isSettled(outcome);
    };
    const tell = (interim: Interim): void => {
      patience ??= new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
      void patience.then(() => show({ interim }));
    };
    Promise.resolve()
      .then(() => load(controller.signal, tell))
      .then(
        (value) => show({ value }),
        (error) => show({ error: messageOf(error) }),
      );
    return () => controller.abort();
  }, [load, version]);

  return latest?.load === load ? latest.outcome : {};
}

export function isSettled({ value, error }: Outcome<unknown>): boolean {
  return value !== undefined || error !== undefined;
}
