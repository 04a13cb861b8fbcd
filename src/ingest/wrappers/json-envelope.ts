import { forEachLeaf, type JsonObject, parseJsonObject } from '../fields/json.ts';
import type { Wrapper } from './wrapper.ts';

/** A JSON object that carries the whole log line as a string, under one of `keys`, best first. */
export function jsonEnvelope(name: string, keys: string[]): Wrapper {
  const quotedKeys = keys.map((key) => `"${key}"`);
  const lineIn = (object: JsonObject): string | undefined =>
    keys.map((key) => object[key]).find((value) => typeof value === 'string');
  return {
    name,
    unwrap(line) {
      if (!line.startsWith('{') || !quotedKeys.some((key) => line.includes(key))) return null;
      const envelope = parseJsonObject(line);
      if (typeof envelope === 'string') return null;
      const inner = lineIn(envelope) ?? lineIn(flattened(envelope));
      return inner?.replace(/\r?\n$/, '') ?? null;
    },
  };
}

/** Every value by its own key alone. A search service nests each entry, as in `_source.message`. */
function flattened(envelope: JsonObject): JsonObject {
  const leaves = new Map<string, unknown>();
  forEachLeaf(envelope, (path, value) => leaves.set(path.slice(path.lastIndexOf('.') + 1), value));
  return Object.fromEntries(leaves);
}
