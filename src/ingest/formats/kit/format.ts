import type { TimeContext } from '../../fields/time.ts';
import type { Framing } from '../../framing/framing.ts';
import type { ReadOptions } from '../../import-types.ts';
import type { VendorLayout } from '../../inference/vendor-layout.ts';
import type { LineParser, LogRecord } from '../../record.ts';
import type { Column, Schema } from './schema.ts';

/** One way in which a format offers to read a file. Detection tries it, and keeps the best. */
export interface Proposal<Settings = unknown> {
  /** For the user, such as "Apache/nginx combined". */
  name: string;
  /** All that the parser needs from the head of the file. Must be structured-cloneable. */
  settings: Settings;
  framing?: Framing;
  columns?: Column[];
  /** Set if the settings could change on seeing more lines than a quick look shows. */
  wantsMoreLines?: boolean;
}

/** A record with its time in ISO 8601. Fields that are left out are null. */
export type SampleRow = Partial<Omit<LogRecord, 'time' | 'assumedOffset'>> & { time: string };

/** A small log, and the requests in it. Its other lines must be skipped, not rejected. */
export interface Sample {
  lines: string[];
  rows: SampleRow[];
  options?: ReadOptions;
}

export interface LogFormat<Settings = unknown> {
  id: string;
  /** Set if a line's meaning depends on earlier lines, so that one parser must read them all. */
  isSequential?: boolean;
  /** Set if some lines say how to read those after them. */
  hasHeaders?: boolean;
  /** Its field names, which are then recognised in JSON and CSV exports too. */
  schema?: Schema;
  /** The product's other layouts, which inference reads in place of this format's parser. */
  vendorLayouts?: VendorLayout[];
  /** Given a file's first lines. Should be quick to return nothing for another format's. */
  propose(lines: string[], options: ReadOptions): Proposal<Settings>[];
  createParser(settings: Settings, context: TimeContext): LineParser;
  samples: Sample[];
}

/** The `propose` of a format that has no settings, and is known by a pattern in its lines. */
export function proposeIfSeen(
  name: string,
  pattern: RegExp,
): (lines: string[]) => Proposal<null>[] {
  return (lines) => (lines.some((line) => pattern.test(line)) ? [{ name, settings: null }] : []);
}
