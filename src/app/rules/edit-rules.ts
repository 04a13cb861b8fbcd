import type { RuleSet, UserRule } from '../../../bots/rules/user-rule.ts';
import type { Chunks } from '../../core/export/export-file.ts';
import { changeKnowledge, sharedKnowledge } from '../analysis/shared-knowledge.ts';
import { runExport } from '../export/run-export.ts';
import { runTask } from '../shell/task.ts';

function changeRuleSet(change: (current: RuleSet) => Partial<RuleSet>): Promise<void> {
  return runTask('Applying your rules', ({ signal }) =>
    changeKnowledge(({ rules }) => ({ rules: { ...rules, ...change(rules) } }), signal),
  );
}

/** Reclassifies the open analysis, with no log read again. */
export function editRules(edit: (current: UserRule[]) => UserRule[]): Promise<void> {
  return changeRuleSet(({ rules }) => ({ rules: edit(rules) }));
}

export function removeRegexes(): Promise<void> {
  return changeRuleSet(() => ({ uaParser: null }));
}

export function exportRules(): Promise<void> {
  return runExport(() => ({
    name: 'Crawltrail rules',
    extension: 'json',
    mediaType: 'application/json',
    isLarge: false,
    async *content(): Chunks {
      const { writeRulesFile } = await import('../../../bots/rules/rules-file.ts');
      yield writeRulesFile((await sharedKnowledge()).rules);
    },
  }));
}
