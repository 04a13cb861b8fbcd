import type { Binding, NameResolver } from '../../fields/field-names.ts';
import { DEEPEST_KEY } from '../../limits.ts';
import type { KeyRole, Outline, Span } from '../../scanner/outline.ts';
import { toFieldValue } from './json-keys.ts';
import { spanOf } from './schema.ts';

/** An object or an array that is open. */
interface Level {
  isArray: boolean;
  /** Of the key being read, or of the array itself. Null where keys are not looked at. */
  path: string | null;
  keys: Set<string>;
  itemCount: number;
}

const TOKEN = /("(?:[^"\\]|\\.)*")(\s*:)?|[\w.+-]+|[{}[\]]/g;

/**
 * The outline of a valid JSON object. Other lines must repeat the values of `fixedKeys`. Null if a
 * key is repeated or escaped, or a field is made of several items of an array.
 */
export function outlineJson(
  line: string,
  resolve: NameResolver,
  fixedKeys: string[],
): Outline | null {
  function roleOfKey(keys: string[]): KeyRole {
    const path = keys.join('.');
    if (keys.length === 1 && fixedKeys.includes(path)) return 'fixed';
    return resolve(path) ? 'field' : 'unused';
  }
  const spans = jsonSpans(line, resolve, fixedKeys);
  return spans && { spans, roleOfKey };
}

function jsonSpans(line: string, resolve: NameResolver, fixedKeys: string[]): Span[] | null {
  const spans: Span[] = [];
  const levels: Level[] = [];
  for (const { 0: token, 1: string, 2: colon, index } of line.matchAll(TOKEN)) {
    const level = levels.at(-1);
    if (token === '{' || token === '[') {
      const path = token === '[' && level && !level.isArray ? level.path : null;
      levels.push({ isArray: token === '[', path, keys: new Set(), itemCount: 0 });
    } else if (token === '}' || token === ']') {
      levels.pop();
    } else if (level && string && colon) {
      const key = string.slice(1, -1);
      if (key.includes('\\') || level.keys.has(key)) return null;
      level.keys.add(key);
      level.path = pathOf(key, levels);
    } else if (level) {
      const binding = level.path === null ? null : resolve(level.path);
      const isFixed = fixedKeys.some((key) => key === levels[0]?.path) && levels.length === 1;
      const isOddItem = level.isArray && (!string || level.itemCount++ > 0);
      if (binding && (isFixed || isOddItem)) return null;
      if (!isFixed) spans.push(valueSpan(token, index, binding));
    }
  }
  return spans;
}

function pathOf(key: string, levels: Level[]): string | null {
  const parent = levels.at(-2);
  if (!parent) return key;
  const isRead = parent.path !== null && !parent.isArray && levels.length <= DEEPEST_KEY;
  return isRead ? `${parent.path}.${key}` : null;
}

function valueSpan(token: string, start: number, binding: Binding | null): Span {
  const end = start + token.length;
  if (token.startsWith('"')) {
    return { ...spanOf(binding), start: start + 1, end: end - 1, escapes: 'json' };
  }
  const span: Span = { ...spanOf(binding), start, end, form: 'literal' };
  if (binding) span.decode = (text) => `${toFieldValue(JSON.parse(text), binding)}`;
  return span;
}
