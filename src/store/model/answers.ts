import * as v from 'valibot';
import type { Row } from '../engine/rows.ts';

/**
 * `figures` are counts and names, as the tables hold them. `words` are sentences and fixes, which a
 * reader takes to be Crawltrail's own.
 */
export type AnswerKind = 'figures' | 'words';

/** The rows of small queries, kept so that they need not be worked out again. */
export interface Answers extends Record<AnswerKind, Record<string, Row[]>> {
  /** The analysis and the code that they hold for. The rows are under digests of their questions. */
  basis: string;
}

const Cell = v.union([v.string(), v.pipe(v.number(), v.finite()), v.boolean(), v.null()]);
export const KeptRows = v.pipe(v.array(v.record(v.string(), Cell)), v.maxLength(5_000));
const ByQuestion = v.record(v.string(), KeptRows);

/** Any that are not valid count as absent: they can be worked out again. */
export const AnswersSchema = v.fallback(
  v.optional(v.object({ basis: v.string(), figures: ByQuestion, words: ByQuestion })),
  undefined,
);
