import type { Settings } from '../../store/model/analysis-info.ts';
import { runTask } from '../shell/task.ts';
import { currentAnalysis } from './open-analysis.ts';

export function changeSettings(patch: Partial<Settings>): Promise<void> {
  return runTask('Updating the analysis', (task) => currentAnalysis().changeSettings(patch, task));
}
