import { type ReactElement, useEffect } from 'react';
import { warmUp } from '../app/analysis/engine.ts';
import { prepareImporter } from '../app/import/analyze.ts';
import { useAppState } from './hooks.ts';
import { Loaded } from './kit/Loaded.tsx';
import { useAsync } from './kit/use-async.ts';
import { FirstScreen } from './start/FirstScreen.tsx';

/** Everything that the first screen does without starts to load as soon as it has painted. */
async function loadWorkspace(): Promise<typeof import('./workspace/Workspace.tsx')> {
  // A timer, because a tab in the background gets no animation frames.
  await new Promise((resolve) => setTimeout(resolve));
  // DuckDB takes longest, so it goes first.
  warmUp();
  // A failure is reported by whichever needs them first.
  Promise.allSettled([prepareImporter(), import('./chart/draw-chart.ts')]);
  return import('./workspace/Workspace.tsx');
}

/** A file dropped beside a drop zone would take the place of the app, and of its analysis. */
function ignoreStrayDrops(): () => void {
  const listening = new AbortController();
  const ignore = (event: DragEvent): void => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  };
  addEventListener('dragover', ignore, { signal: listening.signal });
  addEventListener('drop', ignore, { signal: listening.signal });
  return () => listening.abort();
}

export function App(): ReactElement {
  const isOpen = useAppState((state) => state.analysis !== null);
  // Not React.lazy, which holds its fallback for a moment even when the module has long come.
  const workspace = useAsync(loadWorkspace);
  useEffect(ignoreStrayDrops, []);

  if (!isOpen) return <FirstScreen />;
  return (
    <Loaded outcome={workspace} height={400}>
      {({ Workspace }) => <Workspace />}
    </Loaded>
  );
}
