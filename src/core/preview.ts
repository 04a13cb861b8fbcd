import readingDefinition from 'virtual:reading-definition';
import * as v from 'valibot';
import type { AnalysisInfo } from '../store/model/analysis-info.ts';
import { type Answers, AnswersSchema } from '../store/model/answers.ts';

/** Enough of an analysis to draw its overview before DuckDB is up. */
export interface Preview {
  info: AnalysisInfo;
  answers: Answers;
  /** That of the user's knowledge as it was last applied. Null if that failed. */
  knowledgeRevision: string | null;
}

/** Only an outline: `info` is believed once the basis shows that this very code wrote it. */
const PreviewOutline = v.object({
  info: v.looseObject({ revision: v.optional(v.string()) }),
  answers: AnswersSchema,
  knowledgeRevision: v.nullable(v.string()),
});

/** Answers hold for as long as this stays the same. */
export function basisOf({ revision }: Pick<AnalysisInfo, 'revision'>): string {
  return `${readingDefinition} ${revision}`;
}

/** Null if there is none, it is damaged, or another release wrote it. */
export function readPreview(json: string | undefined): Preview | null {
  try {
    const preview = v.parse(PreviewOutline, JSON.parse(json ?? 'null'));
    return preview.answers?.basis === basisOf(preview.info)
      ? (preview as unknown as Preview)
      : null;
  } catch {
    return null;
  }
}

/** Nothing waits for a write, and answers that come during one go together in the next. */
export class PreviewWriter {
  /** Resolves when all that has been asked for so far is written. */
  written: Promise<void> = Promise.resolve();
  private isDue = false;

  constructor(private readonly keep: (json: string) => Promise<void>) {}

  /** `latest` is called when the write begins. */
  writeSoon(latest: () => Preview): void {
    if (this.isDue) return;
    this.isDue = true;
    this.written = this.written.then(async () => {
      this.isDue = false;
      // Without it, the next opening waits for the engine.
      await this.keep(JSON.stringify(latest())).catch(() => {});
    });
  }
}
