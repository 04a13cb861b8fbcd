import { createStore } from 'zustand/vanilla';
import { TooLargeError } from '../../core/import/refusals.ts';
import { appState } from '../shell/state.ts';

interface WaysOut {
  keepBotsOnly?(): Promise<unknown>;
  tryAnyway?(): Promise<unknown>;
}

interface Offer extends WaysOut {
  message: string;
}

/** Logs that were refused for their size, while the user decides what to do. */
export const tooLargeState = createStore<{ offer: Offer | null }>(() => ({ offer: null }));

/** For an import's `catch`. It rethrows, since a script must hear of the refusal too. */
export function offerWaysOut({ keepBotsOnly, tryAnyway }: WaysOut): (error: unknown) => never {
  return (error) => {
    if (error instanceof TooLargeError) {
      const { message, isEstimate } = error;
      appState.setState({ problem: null });
      const offer = { message, keepBotsOnly, tryAnyway: isEstimate ? tryAnyway : undefined };
      tooLargeState.setState({ offer });
    }
    throw error;
  };
}

// The next task, whoever starts it, makes the offer stale.
appState.subscribe(({ task }) => {
  if (task && tooLargeState.getState().offer) tooLargeState.setState({ offer: null });
});
