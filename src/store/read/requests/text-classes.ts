import type { Facts } from '../../model/analysis-info.ts';
import { isAmong, whereClause } from '../../sql/clauses.ts';
import { allOf, type Condition, combined, type Expression, on, storedSql } from './expression.ts';
import type { ColumnName, StoredColumns } from './stored-columns.ts';
import { MAIN_KEYS, textsOf } from './stored-keys.ts';

// Texts are classified once each, into ids, and requests are then tested by those. A join copies
// every text that it carries, and for millions of requests those do not fit in memory.

export interface Classifier {
  columns: StoredColumns;
  facts: Facts;
  /** Gives a query that reads the rows of this one, which it may have run and kept already. */
  keep(query: string): string;
}

/** The columns that are made from one dictionary's text alone. */
const MADE_FROM: [keyof typeof MAIN_KEYS, ColumnName[]][] = [
  ['url', ['url', 'path', 'query', 'segment', 'page_url']],
  ['referer', ['referer']],
  ['ip', ['ip']],
  ['user_agent', ['user_agent']],
];

type TextKey = (typeof MADE_FROM)[number][0];

/** The text that a condition is about, if it reads nothing else. */
function textOf({ reads }: Condition): TextKey | undefined {
  if (reads.length === 0) return undefined;
  return MADE_FROM.find(([, made]) => reads.every((name) => made.includes(name)))?.[0];
}

/**
 * The same tests, with those on one text alone turned into tests `onIds` of `hits`.
 * The tests of one text share a pass over its dictionary.
 */
export function testsOfIds(
  tests: readonly Condition[],
  classifier: Classifier,
): { onIds: Expression[]; others: Condition[] } {
  const onIds = MADE_FROM.flatMap(([text]) => {
    const own = tests.filter((test) => textOf(test) === text);
    const excluded = own.flatMap(({ negates }) => negates ?? []);
    if (excluded.length < own.length) return isPassing(text, own, classifier);
    // The texts that a test picks are fewer, as a rule, than those that it leaves.
    return excluded.map((test) =>
      combined([isPassing(text, [test], classifier)], (it) => `NOT ${it}`),
    );
  });
  return { onIds, others: tests.filter((test) => !textOf(test)) };
}

function isPassing(
  text: TextKey,
  tests: Condition[],
  { columns, facts, keep }: Classifier,
): Expression {
  const key = MAIN_KEYS[text];
  const values = allOf(tests).reads.map(
    (name) => `${name === 'ip' ? 'text' : columns[name].value} AS ${name}`,
  );
  const texts = `SELECT id, ${values.join(', ')} FROM ${textsOf(key, facts)} AS ${key.dictionary}_of`;
  const passing = `SELECT id FROM (${texts}) AS requests${whereClause(tests.map(storedSql))}`;
  const id = `${key.dictionary}_id` as ColumnName;
  return on(id, isAmong(id, tests.some(({ isLocal }) => isLocal) ? passing : keep(passing)));
}
