import { parseJsonObject } from '../fields/json.ts';
import type { Wrapper } from './wrapper.ts';

/** A JSON object that carries the whole log line as a string, under one of `keys`. */
export function jsonEnvelope(name: string, keys: string[]): Wrapper {
  const quotedKeys = keys.map((key) => `"${key}"`);
  return {
    name,
    unwrap(line) {
      if (!line.startsWith('{') || !quotedKeys.some((key) => line.includes(key))) return null;
      const envelope = parseJsonObject(line);
      if (typeof envelope === 'string') return null;
      const inner = keys.map((key) => envelope[key]).find((value) => typeof value === 'string');
      return inner?.replace(/\r?\n$/, '') ?? null;
    },
  };
}
