// Outlines as the scanner runs them. ../scanner.ts loads them, and ../wasm.ts describes the calls.

import { Buffer } from './buffer';
import { Limit } from './numbering';

// The enums are exported, so that the importer finds each member by its name.

export enum Form {
  text,
  endpoint,
  padded,
  whole,
  number,
  thousandths,
  hex,
  literal,
  digits,
  nothing,
  object,
}

export enum Escapes {
  none,
  backslash,
  json,
  doubled,
  embedded,
}

export enum Kind {
  text,
  client,
  request,
  url,
  header,
  status,
  bytes,
  duration,
  unixTime,
  time,
}

/** Some exact text and the value after it. */
export class Step {
  before: Buffer = new Buffer();
  form: Form = Form.text;
  escapes: Escapes = Escapes.none;
  /** Three bytes that end a text. The first is the one that should. */
  stops: i32 = 0;
  /** How often the first stop occurs inside a text, or how many digits or members there are. */
  count: i32 = 0;
  mayBeEmpty: bool = false;
  /** Of an object, and of its members, from the first line that it meets. */
  shape: u64 = 0;
  keyId: i32 = 0;

  /** Where the value lies in the current line. */
  start: usize = 0;
  end: usize = 0;
  hasEscapes: bool = false;
  /** Where it lay when it was last looked up. */
  lastStart: usize = 0;
  lastEnd: usize = 0;
}

/** How to get a stored field from some of a line's values. */
export class Reading {
  kind: Kind = Kind.text;
  field: i32 = 0;
  /** Tells this reading from all others, past and present. */
  id: u32 = 0;
  /** Best first. From `split` on they are of a second field: forwarded, query or date. */
  values: Step[] = [];
  split: i32 = 0;
  unitMs: f64 = 0;
  /** Whether the format has a decoding of its own. */
  isEncoded: bool = false;

  /** Its last look-up: when, with what gap, and the answer. */
  lastEra: u32 = 0;
  lastFrom: usize = 0;
  lastTo: usize = 0;
  lastId: u32 = 0;
}

/** Nothing collects garbage, so steps and readings are used again by the next outline. */
export class Outline {
  steps: Step[] = [];
  stepCount: i32 = 0;
  readings: Reading[] = [];
  readingCount: i32 = 0;
  /** The readings of text come first. */
  textCount: i32 = 0;
  status: Reading | null = null;
  bytes: Reading | null = null;
  duration: Reading | null = null;
}

export const outlines = new StaticArray<Outline>(Limit.outlines);
for (let place = 0; place < Limit.outlines; place++) outlines[place] = new Outline();

export function clearOutline(place: i32): void {
  const outline = outlines[place];
  outline.stepCount = 0;
  outline.readingCount = 0;
  outline.textCount = 0;
  outline.status = null;
  outline.bytes = null;
  outline.duration = null;
}

export function addStep(
  place: i32,
  length: usize,
  form: Form,
  escapes: Escapes,
  stops: i32,
  count: i32,
  mayBeEmpty: bool,
): usize {
  const outline = outlines[place];
  if (outline.stepCount === outline.steps.length) outline.steps.push(new Step());
  const step = outline.steps[outline.stepCount++];
  step.form = form;
  step.escapes = escapes;
  step.stops = stops;
  step.count = count;
  step.mayBeEmpty = mayBeEmpty;
  step.shape = 0;
  step.before.length = 0;
  return step.before.extend(length);
}

let lastReadingId: u32 = 0;

export function addReading(
  place: i32,
  kind: Kind,
  field: i32,
  split: i32,
  unitMs: f64,
  isEncoded: bool,
): void {
  const outline = outlines[place];
  if (outline.readingCount === outline.readings.length) outline.readings.push(new Reading());
  const reading = outline.readings[outline.readingCount++];
  reading.kind = kind;
  reading.field = field;
  reading.id = ++lastReadingId;
  reading.values.length = 0;
  reading.lastEra = 0;
  reading.split = split;
  reading.unitMs = unitMs;
  reading.isEncoded = isEncoded;
  if (kind < Kind.status) outline.textCount++;
  else if (kind === Kind.status) outline.status = reading;
  else if (kind === Kind.bytes) outline.bytes = reading;
  else if (kind === Kind.duration) outline.duration = reading;
}

export function addToReading(place: i32, step: i32): void {
  const outline = outlines[place];
  outline.readings[outline.readingCount - 1].values.push(outline.steps[step]);
}

export function valueStart(place: i32, step: i32): usize {
  return outlines[place].steps[step].start;
}

export function valueEnd(place: i32, step: i32): usize {
  return outlines[place].steps[step].end;
}
