import {
  emptyValues,
  type FieldValue,
  type FieldValues,
  isBlank,
  isPlain,
} from '../../fields/field.ts';
import { type Binding, meaningOf, type NameResolver } from '../../fields/field-names.ts';
import { forEachLeaf, isJsonObject, type JsonObject } from '../../fields/json.ts';
import { DEEPEST_KEY, MOST_KEYS } from '../../limits.ts';

/** A key that has been seen, with what it means and the keys seen inside it. */
interface KeyNode {
  path: string;
  binding: Binding | null;
  children: Map<string, KeyNode>;
}

/** The path of every value in the entries, such as "request.headers.User-Agent". */
export function keyPaths(entries: JsonObject[]): string[] {
  const paths = new Set<string>();
  for (const entry of entries) {
    forEachLeaf(entry, (path) => {
      if (paths.size < MOST_KEYS) paths.add(path);
    });
  }
  return [...paths];
}

/**
 * Reads an entry's values by the names of its keys. A name is resolved when it is first seen, so a
 * key that only some lines have is found wherever in the file a parser starts.
 */
export function createEntryReader(resolve: NameResolver): (entry: JsonObject) => FieldValues {
  const root: KeyNode = { path: '', binding: null, children: new Map() };
  let keyCount = 0;
  let values = emptyValues();
  /** The binding that supplied each of `values`. Stale where the value is unset. */
  const suppliers = new Map<string, Binding>();

  function addKey(parent: KeyNode, key: string): KeyNode {
    const path = parent === root ? key : `${parent.path}.${key}`;
    const node = { path, binding: resolve(path), children: new Map() };
    if (keyCount++ < MOST_KEYS) parent.children.set(key, node);
    return node;
  }

  function offer(binding: Binding, value: FieldValue): void {
    const held = values[binding.field];
    if (held !== undefined) {
      const isOutranked = binding.rank >= (suppliers.get(binding.field)?.rank ?? 0);
      if (isBlank(value) || (isOutranked && !isBlank(held))) return;
    }
    values[binding.field] = value;
    suppliers.set(binding.field, binding);
  }

  function visit(object: JsonObject, parent: KeyNode, depth: number): void {
    for (const key in object) {
      const node = parent.children.get(key) ?? addKey(parent, key);
      const value = object[key];
      if (isJsonObject(value)) {
        if (depth < DEEPEST_KEY) visit(value, node, depth + 1);
      } else if (node.binding) {
        offer(node.binding, toFieldValue(value, node.binding));
      }
    }
  }

  return (entry) => {
    values = emptyValues();
    visit(entry, root, 1);
    return values;
  };
}

/** An array holds the values of a header that was sent more than once, which HTTP joins by commas. */
export function toFieldValue(value: unknown, { field, meanings }: Binding): FieldValue {
  if (meanings) return meaningOf(value, meanings);
  if (typeof value === 'string' || (typeof value === 'number' && !isPlain(field))) return value;
  return Array.isArray(value) ? value.filter((item) => typeof item === 'string').join(', ') : '';
}
