import './tokens.css';
import './base.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { restoreAnalysis } from '../app/kept/restore.ts';
import { installScriptingApi } from '../app/scripting-api.ts';
import { enableOffline } from '../app/shell/offline.ts';
import { appState } from '../app/shell/state.ts';
import { provideAbortSignalAny } from '../platform/abort-signal-any.ts';
import { App } from './App.tsx';
import { FormatQuestion } from './format/FormatQuestion.tsx';
import { ListOwnerQuestion } from './settings/verification/ListOwnerQuestion.tsx';
import { applySavedTheme } from './theme.ts';

function start(): void {
  provideAbortSignalAny();
  restoreAnalysis();
  installScriptingApi(async (options) =>
    (await import('./export/audit/export-audit.ts')).auditForScript(options),
  );
  applySavedTheme();

  const root = document.getElementById('root');
  if (!root) throw new Error('index.html has no #root.');
  createRoot(root).render(
    <StrictMode>
      <App />
      <FormatQuestion />
      <ListOwnerQuestion />
    </StrictMode>,
  );

  enableOffline(() => {
    const { task, isWarmingUp } = appState.getState();
    return task !== null || isWarmingUp;
  });
}

// public/browser-check.js has run by now, and shows this notice in place of the app.
if (document.getElementById('old-browser')?.hidden) start();
