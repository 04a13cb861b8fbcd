import { lazy, type ReactElement, Suspense } from 'react';
import { useStore } from 'zustand';
import { unnamedLists } from '../../../app/verify/unnamed-lists.ts';

const ListOwnerDialog = lazy(() => import('./ListOwnerDialog.tsx'));

/** Asks about each range list of unknown origin in turn, on whatever page it was attached. */
export function ListOwnerQuestion(): ReactElement {
  const waiting = useStore(unnamedLists);
  const [list] = waiting;
  return <Suspense>{list && <ListOwnerDialog key={waiting.length} list={list} />}</Suspense>;
}
