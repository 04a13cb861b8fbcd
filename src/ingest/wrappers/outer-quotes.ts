import { unescapeJson } from '../fields/escapes.ts';
import type { Wrapper } from './wrapper.ts';

/** A spreadsheet may add empty cells after the one that holds the line. */
const QUOTED = /^(["'])(.*)\1[,;\t]{0,64}$/s;
/** Three escaped tabs, because a single `\t` could be part of a Windows user's name: SHOP\tom. */
const ESCAPED_TABS = /^(?:[^\\]*\\t){3}/;

/** The quotes inside may be doubled (a spreadsheet), escaped (jq, without -r) or left as they were. */
export const outerQuotes: Wrapper = {
  name: 'outer quotes',
  unwrap(line) {
    const inner = QUOTED.exec(line)?.[2];
    if (inner === undefined) return null;
    if (ESCAPED_TABS.test(inner)) return unescapeJson(inner);
    if (!inner.replaceAll('""', '').includes('"')) return inner.replaceAll('""', '"');
    if (!inner.replace(/\\./g, '').includes('"')) return unescapeJson(inner);
    return inner;
  },
};
