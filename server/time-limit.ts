/**
 * Runs `work` with a signal that aborts when `signal` does or the time is up.
 * Not `AbortSignal.any` over `AbortSignal.timeout`: Node 20 may collect that timer before it fires.
 */
export async function withTimeLimit<T>(
  milliseconds: number,
  signal: AbortSignal,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const clock = new AbortController();
  const timeUp = (): void => clock.abort(new DOMException('Time is up.', 'TimeoutError'));
  const timer = setTimeout(timeUp, milliseconds);
  try {
    return await work(AbortSignal.any([signal, clock.signal]));
  } catch (error) {
    // An aborted download tends to fail as a broken connection, which hides the cause.
    throw clock.signal.reason ?? error;
  } finally {
    clearTimeout(timer);
  }
}
