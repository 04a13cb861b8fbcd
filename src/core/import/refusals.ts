import type { FormatQuestion, ReadOptions } from '../../ingest/import-types.ts';

// Refusals of an import that the user can answer.

/** `isEstimate`: it is the room that is expected to run out, and not a limit that is passed. */
export class TooLargeError extends Error {
  constructor(
    message: string,
    readonly isEstimate: boolean,
  ) {
    super(message);
  }
}

/** A file cannot be read until someone says how. `options` are those that it was tried with. */
export class UnclearFormatError extends Error {
  constructor(
    readonly question: FormatQuestion,
    readonly options: ReadOptions,
  ) {
    super(question.message);
  }
}
