import { isRangeList, parseRangeList, type RangeList } from '../../bots/ranges/parse.ts';
import { sourceForFileName } from '../../bots/ranges/sources.ts';
import { isRulesFile, readRulesFile } from '../../bots/rules/rules-file.ts';
import type { RuleSet } from '../../bots/rules/user-rule.ts';
import { decodeLine } from '../ingest/text/decode-line.ts';
import { detectUtf16 } from '../ingest/text/encoding.ts';
import { combineRules } from '../store/knowledge.ts';
import { changeKnowledge, sharedKnowledge, withLists } from './knowledge.ts';
import { applyChange } from './session.ts';
import { appState } from './state.ts';
import { messageOf, runTask } from './task.ts';

interface Sorted {
  lists: RangeList[];
  rules: RuleSet[];
  siteFiles: File[];
}

/** Above any range list or rules file, so a larger one need not be decoded to be told apart. */
const LARGEST_KNOWLEDGE_FILE = 10_000_000;

/** Takes robots.txt, sitemaps, tables, range lists and rules, told apart by name and content. */
export function attach(files: File[]): Promise<void> {
  return runTask('Reading the files', async ({ signal }) => {
    const { lists, rules, siteFiles } = await sort(files);
    if (siteFiles.length > 0) await attachSiteFiles(siteFiles, signal);
    if (lists.length + rules.length === 0) return;
    await changeKnowledge(
      (current) => ({
        lists: withLists(current.lists, lists),
        rules: [...rules, current.rules].reduce(combineRules),
      }),
      signal,
    );
  });
}

async function attachSiteFiles(files: File[], signal: AbortSignal): Promise<void> {
  await applyChange(async ({ engine }) => {
    const { info, warnings } = await engine.store.changes.attachSiteFiles(
      files,
      await sharedKnowledge(),
      signal,
    );
    appState.setState({ notices: warnings });
    return info;
  });
}

async function sort(files: File[]): Promise<Sorted> {
  const sorted: Sorted = { lists: [], rules: [], siteFiles: [] };
  for (const file of files) {
    const text = file.size <= LARGEST_KNOWLEDGE_FILE ? await textOf(file) : '';
    try {
      if (isRulesFile(file.name, text)) sorted.rules.push(readRulesFile(text));
      else if (sourceForFileName(file.name) || isRangeList(text))
        sorted.lists.push(readList(file.name, text));
      else sorted.siteFiles.push(file);
    } catch (error) {
      throw new Error(`${file.name}: ${messageOf(error)}`, { cause: error });
    }
  }
  return sorted;
}

function readList(fileName: string, text: string): RangeList {
  const list = parseRangeList(text);
  const source = sourceForFileName(fileName);
  if (!source)
    throw new Error(
      'This is a range list, but its name does not say whose. Give it its published name.',
    );
  return { sourceId: source.id, ...list };
}

async function textOf(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const utf16 = detectUtf16(bytes);
  return utf16 ? new TextDecoder(utf16).decode(bytes) : decodeLine(bytes);
}
