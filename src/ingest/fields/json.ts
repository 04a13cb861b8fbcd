import { DEEPEST_KEY, MAX_JSON_DEPTH } from '../limits.ts';
import { unescapeBackslashes } from './escapes.ts';

export type JsonObject = Record<string, unknown>;

type JsonFault = 'otherFormat' | 'invalidJson' | 'nestedTooDeeply';

const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"?/g;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Visits each value with its path, such as "request.uri". `open` may take a value for an object. */
export function forEachLeaf(
  entry: JsonObject,
  visit: (path: string, value: unknown) => void,
  open: (value: unknown) => unknown = (value) => value,
): void {
  function descend(object: JsonObject, prefix: string, depth: number): void {
    for (const [key, value] of Object.entries(object)) {
      const inner = open(value);
      if (!isJsonObject(inner)) visit(prefix + key, value);
      else if (depth < DEEPEST_KEY) descend(inner, `${prefix}${key}.`, depth + 1);
    }
  }
  descend(entry, '', 1);
}

/** The object on a line, or why there is none. */
export function parseJsonObject(line: string): JsonObject | JsonFault {
  if (line[0] !== '{' && !line.trimStart().startsWith('{')) return 'otherFormat';
  if (!line.trimEnd().endsWith('}')) return 'invalidJson';
  if (isNestedTooDeeply(line)) return 'nestedTooDeeply';
  try {
    return JSON.parse(line);
  } catch {
    return parseLeniently(line);
  }
}

/** Without escape=json, nginx writes \x22 into its JSON, and so does Apache. Both are common. */
function parseLeniently(line: string): JsonObject | JsonFault {
  const repaired = line.replace(/(?:\\x[\da-fA-F]{2})+|\\./g, (found) =>
    /^\\[xv]/.test(found) ? JSON.stringify(unescapeBackslashes(found)).slice(1, -1) : found,
  );
  try {
    return repaired === line ? 'invalidJson' : JSON.parse(repaired);
  } catch {
    return 'invalidJson';
  }
}

export function isNestedTooDeeply(line: string): boolean {
  if (countUpToLimit(line, '{') + countUpToLimit(line, '[') <= MAX_JSON_DEPTH) return false;
  let depth = 0;
  for (const character of line.replace(JSON_STRING, '')) {
    if (character === '{' || character === '[') depth++;
    else if (character === '}' || character === ']') depth--;
    if (depth > MAX_JSON_DEPTH) return true;
  }
  return false;
}

function countUpToLimit(line: string, bracket: string): number {
  let count = 0;
  let at = line.indexOf(bracket);
  for (; at !== -1 && count <= MAX_JSON_DEPTH; at = line.indexOf(bracket, at + 1)) count++;
  return count;
}
