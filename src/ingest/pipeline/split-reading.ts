import { deferred } from './deferred.ts';
import { joinSamples } from './duplicates/samples.ts';
import type { LineRange } from './lines/ranges.ts';
import { sumTallies } from './lines/tally.ts';
import type { Task } from './parser-pool.ts';
import type { Parser, RangeResult, RangeTask, SourceReport, SplitLog } from './protocol.ts';

/**
 * One large log, read a range at a time by several parsers. Where a header can change the columns,
 * a range is read on the guess that the last known one still holds. Its rows are held back until
 * the ranges before it bear that out, so no pass through the file is needed beforehand.
 */
export class SplitReading {
  readonly #log: SplitLog;
  readonly #results: RangeResult[] = [];
  /** As of the last range that is settled. */
  #header: string | null = null;
  /** A range has met a cell with a line break, and so has read all the rest itself. */
  #isReadToEnd = false;

  constructor(log: SplitLog) {
    this.#log = log;
  }

  /** A task for each range. Start them in order, since each waits for the ranges before it. */
  tasks(onRead: (report: SourceReport) => void): Task[] {
    const { ranges, layout } = this.#log;
    const settled = ranges.map(() => deferred<void>());
    let unfinished = ranges.length;
    return ranges.map((range, index) => async (parser: Parser): Promise<void> => {
      if (layout.hasHeaders && index > 0) await settled[0]?.promise;
      const result = layout.hasHeaders
        ? await this.#readOnGuess(parser, range, settled[index - 1]?.promise)
        : await parser.readRange(this.#taskFor(range, 'lines'));
      if (result) this.#results[index] = result;
      settled[index]?.resolve();
      if (--unfinished === 0) onRead(this.#report());
    });
  }

  async #readOnGuess(
    parser: Parser,
    range: LineRange,
    earlierSettled?: Promise<void>,
  ): Promise<RangeResult | null> {
    if (this.#isReadToEnd) return null;
    const guess = this.#taskFor(range, 'tentative');
    let result = await parser.readRange(guess);
    await earlierSettled;

    const isRight = !this.#isReadToEnd && guess.header === this.#header && !result.hasOpenCell;
    await parser.settleRange(isRight);
    if (this.#isReadToEnd) return null;
    if (result.hasOpenCell) {
      this.#isReadToEnd = true;
      const rest = { start: range.start, end: this.#log.text.size };
      result = await parser.readRange(this.#taskFor(rest, 'framed'));
    } else if (!isRight) {
      result = await parser.readRange(this.#taskFor(range, 'lines'));
    }
    this.#header = result.header;
    return result;
  }

  #taskFor(range: LineRange, manner: RangeTask['manner']): RangeTask {
    const { text, layout, report } = this.#log;
    return { text, layout, range, manner, header: this.#header, sourceId: report.id };
  }

  #report(): SourceReport {
    const tally = sumTallies(this.#results.map((result) => result.tally));
    const samples = joinSamples(this.#results.map((result) => result.samples));
    return { ...this.#log.report, tally, samples };
  }
}
