import type { RangeList } from '../../bots/ranges/parse.ts';
import type { Knowledge, SharedKnowledge } from '../store/knowledge.ts';
import { loadKnowledge, saveKnowledge } from '../store/saved/knowledge-store.ts';
import { bundledRangeLists } from './helper-client.ts';
import { applyChange } from './session.ts';
import { appState } from './state.ts';

/** The user's rules, range lists and DNS results, with any lists that the site came with. */
export async function sharedKnowledge(): Promise<SharedKnowledge> {
  const [knowledge, lists] = await Promise.all([loadKnowledge(), bundledRangeLists()]);
  if (lists.every((list) => knowledge.lists.some((kept) => isSameEdition(kept, list))))
    return knowledge;
  await saveKnowledge((current) => ({ lists: withLists(current.lists, lists) }));
  return loadKnowledge();
}

/** Saves a change and applies it to the open analysis. Call it within a task. */
export async function changeKnowledge(
  change: (current: Knowledge) => Partial<Knowledge>,
  signal: AbortSignal,
): Promise<void> {
  await saveKnowledge(change);
  if (!appState.getState().analysis) return;
  await applyChange(async ({ engine }) =>
    engine.store.changes.update({}, await sharedKnowledge(), signal),
  );
}

/** Older editions stay: they are the evidence for older logs. */
export function withLists(kept: RangeList[], added: RangeList[]): RangeList[] {
  return [...kept.filter((list) => !added.some((other) => isSameEdition(list, other))), ...added];
}

function isSameEdition(one: RangeList, other: RangeList): boolean {
  return one.sourceId === other.sourceId && one.date === other.date;
}
