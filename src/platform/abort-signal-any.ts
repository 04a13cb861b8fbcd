/** Gives `AbortSignal.any` to Safari before 17.4, which older Macs cannot install. */
export function provideAbortSignalAny(): void {
  AbortSignal.any ??= anySignal;
}

function anySignal(signals: AbortSignal[]): AbortSignal {
  const aborted = signals.find((signal) => signal.aborted);
  if (aborted) return AbortSignal.abort(aborted.reason);

  const combined = new AbortController();
  for (const signal of signals) {
    const follow = (): void => combined.abort(signal.reason);
    signal.addEventListener('abort', follow, { signal: combined.signal });
  }
  return combined.signal;
}
