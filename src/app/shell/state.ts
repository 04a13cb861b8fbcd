import { createStore } from 'zustand/vanilla';
import type {
  EarlyFigures,
  FormatQuestion,
  ImportProgress,
  ReadOptions,
} from '../../ingest/import-types.ts';
import type { AnalysisInfo } from '../../store/model/analysis-info.ts';

/** The open analysis. Any change to its data or settings makes a new object. */
export interface OpenAnalysis {
  id: string;
  name: string;
  /** Whether it stays in the browser after the tab closes. */
  kept: boolean;
  info: AnalysisInfo;
}

/** Work that the user waits for. There is one at a time. */
export interface Task {
  title: string;
  /** From `performance.now()`. */
  startedAt: number;
  /** Set while logs are being read. */
  progress: ImportProgress | null;
  /** What they hold so far. */
  figures: EarlyFigures | null;
  /** How much is done, from 0 to 1, of work that is not measured in bytes. */
  share: number | null;
  cancel(): void;
}

/** Logs that wait for the user to say how to read them. */
export interface PendingQuestion extends FormatQuestion {
  /** What the import was told already, which a preview must heed too. */
  options: ReadOptions;
  /** Reads the same files again, with these options added. */
  answer(options: ReadOptions): Promise<unknown>;
  /** Set if the file was read before: how many others fared alike, and the answer for them all. */
  alike?: { count: number; answer(options: ReadOptions): Promise<unknown> };
}

export interface AppState {
  analysis: OpenAnalysis | null;
  task: Task | null;
  /** DuckDB is starting, before anyone has asked for it. */
  isWarmingUp: boolean;
  question: PendingQuestion | null;
  /** Why the last task failed, in words for the user. Cleared when the next one starts. */
  problem: string | null;
  /** What else the last task has to tell, such as a file that was left out. Cleared likewise. */
  notices: string[];
}

export const appState = createStore<AppState>(() => ({
  analysis: null,
  task: null,
  isWarmingUp: false,
  question: null,
  problem: null,
  notices: [],
}));

export function addNotices(news: string[]): void {
  appState.setState(({ notices }) => ({ notices: [...notices, ...news] }));
}
