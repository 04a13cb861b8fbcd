import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { dismissProblem, exportState } from '../../app/export/export-state.ts';
import { Banner } from '../kit/Banner.tsx';
import { Button } from '../kit/Button.tsx';
import './ExportStatus.css';

/** Floats above the page, since an export goes on while the user moves between reports. */
export function ExportStatus(): ReactElement {
  const { running, problem } = useStore(exportState);
  return (
    <div className="export-status">
      {problem && (
        <Banner tone="error" title="Nothing was saved" onDismiss={dismissProblem}>
          {problem}
        </Banner>
      )}
      {running && (
        <Banner action={<Button onClick={running.cancel}>Cancel</Button>}>
          Writing {running.fileName}
          <progress aria-label="Export progress" value={running.progress ?? undefined} />
        </Banner>
      )}
    </div>
  );
}
