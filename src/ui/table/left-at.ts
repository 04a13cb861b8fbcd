import type { Arrangement } from '../../store/engine/rows.ts';
import type { CellPosition } from './grid-keys.ts';

/** How a table stood when one of its rows was opened. */
interface LeftAt {
  arrangement: Arrangement;
  cell: CellPosition;
}

/** Kept in the page's entry of the history, so that Back finds it and a new visit does not. */
export function rememberLeaving(leftAt: LeftAt): void {
  history.replaceState({ leftAt }, '');
}

export function leftAt(): LeftAt | undefined {
  return history.state?.leftAt;
}
