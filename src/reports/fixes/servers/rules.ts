import { agentRegex, pathRegex } from '../patterns.ts';
import { addressRegex } from './address-regex.ts';
import type { Condition } from './conditions.ts';

/** Refuses the requests for which every condition holds. */
export interface Rule {
  /** For its variables and matchers. It differs from rule to rule, so that they can stand together. */
  name: string;
  conditions: Condition[];
}

/** Three lists of this size fit on a line of .htaccess, and one in a parameter of nginx. */
const BATCH_BYTES = 2000;
const FNV_START = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

export function byteLength(text: string): number {
  return new TextEncoder().encode(text).length;
}

function digestOf(text: string): string {
  let hash = FNV_START;
  for (const byte of new TextEncoder().encode(text)) hash = Math.imul(hash ^ byte, FNV_PRIME);
  return (hash >>> 0).toString(36);
}

function batchesOf<Value>(values: Value[], regexOf: (batch: Value[]) => string): Value[][] {
  let batch: Value[] = [];
  const batches = [batch];
  for (const value of values) {
    if (batch.length > 0 && byteLength(regexOf([...batch, value])) > BATCH_BYTES) {
      batch = [];
      batches.push(batch);
    }
    batch.push(value);
  }
  return batches;
}

/** Conditions with short lists, of which one holds whenever this one does. */
function alternativesOf(condition: Condition): Condition[] {
  switch (condition.kind) {
    case 'agent':
      return batchesOf(condition.values, agentRegex).map((values) => ({ ...condition, values }));
    case 'address':
      return batchesOf(condition.values, addressRegex).map((values) => ({ ...condition, values }));
    case 'path':
      return batchesOf(condition.values, pathRegex).map((values) => ({ ...condition, values }));
    default:
      return [condition];
  }
}

/** One rule, or several where a list is longer than a server reads on a line. */
export function rulesOf(conditions: readonly Condition[]): Rule[] {
  let combinations: Condition[][] = [[]];
  for (const alternatives of conditions.map(alternativesOf)) {
    combinations = combinations.flatMap((earlier) =>
      alternatives.map((alternative) => [...earlier, alternative]),
    );
  }
  // The whole refusal is digested, as two refusals may have a batch in common.
  const name = `refuse_${digestOf(JSON.stringify(conditions))}`;
  return combinations.map((combination, index) => ({
    name: index === 0 ? name : `${name}_${index + 1}`,
    conditions: combination,
  }));
}
