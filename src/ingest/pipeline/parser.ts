import { ParcelWriter, type SendParcel } from '../batches/parcel-writer.ts';
import { createLineParser } from '../layout.ts';
import type { ByteChunks } from '../record.ts';
import { sampleFile } from './duplicates/samples.ts';
import { LineReader } from './lines/line-reader.ts';
import { readLines } from './lines/ranges.ts';
import type { Tally } from './lines/tally.ts';
import { ProgressMeter } from './progress-meter.ts';
import type { Coordinator, ImportSettings, Parser, RangeTask } from './protocol.ts';
import { FileReading, type ParserContext } from './sources/file-reading.ts';

/** What a parse worker does. Its rows go to `send`, in parcels that span files and ranges. */
export async function createParser(
  settings: ImportSettings,
  coordinator: Coordinator,
  send: SendParcel,
): Promise<Parser> {
  const writer = await ParcelWriter.create(settings.parcelRows, settings.botsOnly, send);
  const context = { settings, coordinator, writer };
  return {
    readFile: (file, fileIndex) => new FileReading(context, file, fileIndex).run(),
    readRange: (task) => parseRange(context, task),
    sample: sampleFile,
    finish: () => writer.finish(),
  };
}

async function parseRange(
  { settings, coordinator, writer }: ParserContext,
  { text, layout, range, sourceId }: RangeTask,
): Promise<Tally> {
  const meter = new ProgressMeter(coordinator);
  async function* chunks(): ByteChunks {
    for await (const chunk of readLines(text, range, settings.chunkSize)) {
      meter.add(chunk.length, 0);
      yield chunk;
    }
  }
  const parse = createLineParser(layout, settings.options);
  for (const line of range.preamble) parse(line);
  const reader = new LineReader(writer, {
    sourceId,
    parse,
    isPlainAccessLog: layout.isPlainAccessLog,
    repeatedLines: 0,
    onLines: (count: number): void => meter.add(0, count),
  });
  const tally = await reader.read(chunks());
  await meter.finish(range.end - range.start);
  return tally;
}
