/** What the scanner can read a JSON value as. In the order of Slot in assembly/scan-json.ts. */
export const SLOTS = [
  'time',
  'unixTime',
  'address',
  'forwarded',
  'host',
  'request',
  'method',
  'url',
  'referer',
  'userAgent',
  'language',
  'status',
  'bytes',
  'seconds',
  'milliseconds',
  'unusedText',
  'unusedLiteral',
  'end',
] as const;

export type Slot = (typeof SLOTS)[number];

/** A line with its values cut out: the exact text before each value, and what the value is. */
export type Outline = { before: string; slot: Slot }[];

/** Given a line that was read as a request. Null if the scanner cannot read lines like it. */
export type Outliner = (line: string) => Outline | null;
