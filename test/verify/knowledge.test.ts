import { beforeEach, expect, test, vi } from 'vitest';
import {
  changeKnowledge,
  knowledgeState,
  sharedKnowledge,
} from '../../src/app/analysis/shared-knowledge.ts';
import { appState } from '../../src/app/shell/state.ts';
import { saveKnowledge } from '../../src/store/kept/knowledge-store.ts';
import { NO_KNOWLEDGE } from '../../src/store/model/knowledge.ts';

const BUNDLED = vi.hoisted(() => ({
  sourceId: 'gptbot',
  prefixes: ['192.0.2.0/28'],
  date: '2026-10-12',
}));

vi.mock('../../src/app/shell/helper-client.ts', () => ({
  bundledRangeLists: async () => [BUNDLED],
}));
vi.mock('../../src/app/analysis/open-analysis.ts', () => ({
  currentAnalysis: () => ({
    applyKnowledge: () => Promise.reject(new DOMException('Cancelled.', 'AbortError')),
  }),
}));

beforeEach(() => saveKnowledge(() => NO_KNOWLEDGE));

test('a list that came with the site joins the older editions, once', async () => {
  const older = { ...BUNDLED, date: '2026-08-01' };
  await saveKnowledge(() => ({ lists: [older] }));
  const { lists, revision } = await sharedKnowledge();
  expect(lists).toEqual([older, BUNDLED]);
  expect((await sharedKnowledge()).revision).toBe(revision);
});

test('a change that the analysis did not take in is taken back', async () => {
  appState.setState({ analysis: { id: 'open' } });
  const rules = { rules: [{ pattern: 'acme', verdict: 'person' }], uaParser: null };
  const changing = changeKnowledge(() => ({ rules }), new AbortController().signal);
  await expect(changing).rejects.toThrow('Cancelled.');
  expect(knowledgeState.getState().rules.rules).toEqual([]);
  expect((await sharedKnowledge()).rules.rules).toEqual([]);
});
