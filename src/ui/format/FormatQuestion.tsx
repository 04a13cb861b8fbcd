import { lazy, type ReactElement, Suspense } from 'react';
import { useAppState } from '../hooks.ts';

const FormatDialog = lazy(() => import('./FormatDialog.tsx'));

/** Asks how to read a log, whenever one waits for that. */
export function FormatQuestion(): ReactElement {
  const question = useAppState((state) => state.question);
  return <Suspense>{question && <FormatDialog question={question} />}</Suspense>;
}
