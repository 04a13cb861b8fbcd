import type { BatchBuilder } from '../batches/batch-builder.ts';
import type { TimeContext } from '../fields/time.ts';
import { type Answer, Decoder } from './decoder.ts';
import { FIELD, MOST_OUTLINES } from './numbering.ts';
import type { Outline } from './outline.ts';
import { type Reading, readingsOf } from './readings.ts';
import type { Step } from './steps.ts';

/** An outline as steps, with those of any wrappers around it. */
export interface Plan extends Omit<Outline, 'spans'> {
  steps: Step[];
  /** In their place, for JSON whose keys come in any order. */
  keyed: Step[] | null;
}

interface Loaded extends Plan {
  readings: Reading[];
  /** The same for two plans that take the same lines. */
  signature: string;
}

const MOST_STOPS = 3;
/** Going by keys is slower than going by their order, until there are this many orders to try. */
const MOST_ORDERS = 4;
const encoder = new TextEncoder();
const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

/** Reads the lines of one source that are like those it has been shown. */
export class Scanner {
  readonly #builder: BatchBuilder;
  readonly #sourceId: number;
  readonly #decoder: Decoder;
  #loaded: (Loaded | undefined)[] = [];
  #nextPlace = 0;
  /** Set once it goes by keys. */
  #roleOfKey: Outline['roleOfKey'];
  /** By the scanner's id for each key. */
  #keyPaths: string[][] = [];

  /** It takes over from the builder's last scanner. `onOffset` hears of the times that it reads. */
  constructor(
    builder: BatchBuilder,
    sourceId: number,
    context: TimeContext,
    onOffset: (minutes: number | null) => void,
  ) {
    this.#builder = builder;
    this.#sourceId = sourceId;
    this.#decoder = new Decoder(builder, context, onOffset);
    builder.host.decode = (place, index, from, to): boolean => {
      const answer = this.#decode(place, index, from, to);
      if (answer) builder.wasm.setDecoded(...answer);
      return answer !== null;
    };
    builder.host.roleOfKey = (parentId, start, end): number => this.#addKey(parentId, start, end);
    this.forget();
  }

  forget(): void {
    for (let place = 0; place < MOST_OUTLINES; place++) this.#builder.wasm.clearOutline(place);
    this.#loaded = [];
    this.#nextPlace = 0;
    this.#builder.wasm.forgetKeys();
    this.#roleOfKey = undefined;
    this.#keyPaths = [[]];
  }

  /** Adds rows for the lines from `start` that it is sure of, and returns how many. */
  scan(start: number, end: number): number {
    const { wasm, rowCount, capacity } = this.#builder;
    const added = wasm.scan(start, end, rowCount, capacity, this.#sourceId);
    this.#builder.rowCount += added;
    return added;
  }

  /**
   * Learns the plan of the line at `start`, of which the parser has just made the last row. The
   * plan is kept only if it gives the same row.
   */
  learn(plan: Plan, start: number): void {
    const { keyed } = plan;
    if (keyed && !this.#roleOfKey && this.#nextPlace >= MOST_ORDERS) {
      this.forget();
      this.#roleOfKey = plan.roleOfKey;
    }
    if (keyed && this.#roleOfKey) {
      const { wasm } = this.#builder;
      if (this.#loaded.some((known, place) => known && wasm.fitsOutline(place, start))) return;
      if (this.#tryOut({ ...plan, steps: keyed }, start)) return;
    }
    const signature = signatureOf(plan.steps);
    if (!this.#loaded.some((known) => known?.signature === signature)) this.#tryOut(plan, start);
  }

  /** Returns whether the plan is kept. */
  #tryOut(plan: Plan, start: number): boolean {
    const { wasm, rowCount } = this.#builder;
    const readings = readingsOf(plan.steps);
    if (!readings || plan.steps.some(({ stops }) => new Set(stops).size > MOST_STOPS)) return false;

    const place = this.#nextPlace;
    this.#load(place, { ...plan, readings, signature: signatureOf(plan.steps) });
    const isTaken = wasm.scanWith(place, start, rowCount, this.#sourceId) !== 0;
    if (isTaken && this.#builder.repeatsLastRow()) {
      this.#nextPlace = (place + 1) % MOST_OUTLINES;
      return true;
    }
    wasm.clearOutline(place);
    this.#loaded[place] = undefined;
    return false;
  }

  #addKey(parentId: number, start: number, end: number): number {
    const { wasm, bytes } = this.#builder;
    const path = [...(this.#keyPaths[parentId] ?? []), utf8.decode(bytes.subarray(start, end))];
    this.#keyPaths.push(path);
    return wasm[`Role.${this.#roleOfKey?.(path) ?? 'fixed'}`].value;
  }

  #load(place: number, loaded: Loaded): void {
    const { wasm } = this.#builder;
    this.#loaded[place] = loaded;
    wasm.clearOutline(place);
    for (const { before, form, escapes, stops, count } of loaded.steps) {
      const text = encoder.encode(before);
      const start = wasm.addStep(
        place,
        text.length,
        wasm[`Form.${form}`].value,
        wasm[`Escapes.${escapes}`].value,
        packStops(stops),
        count,
        mayBeEmpty(stops),
      );
      this.#builder.bytes.set(text, start);
    }
    for (const { kind, dictionary, values, split, unitMs = 0 } of loaded.readings) {
      const isEncoded = loaded.isEncoded || values.some(({ decode }) => decode);
      const field = dictionary ? FIELD[dictionary] : 0;
      wasm.addReading(place, wasm[`Kind.${kind}`].value, field, split, unitMs, isEncoded);
      for (const step of values) wasm.addToReading(place, loaded.steps.indexOf(step));
    }
  }

  #decode(place: number, index: number, from: number, to: number): Answer {
    const { wasm, bytes } = this.#builder;
    const loaded = this.#loaded[place];
    const reading = loaded?.readings[index];
    if (!reading) return null;
    const texts = reading.values.map((value) => {
      const step = loaded.steps.indexOf(value);
      return utf8.decode(bytes.subarray(wasm.valueStart(place, step), wasm.valueEnd(place, step)));
    });
    if (reading.kind !== 'time') return this.#decoder.text(reading, texts, loaded.finish);

    const [time = '', ...dates] = texts;
    const clock = utf8.decode(bytes.subarray(from, to));
    const at = time.lastIndexOf(clock);
    const parts = [time.slice(0, at), clock, time.slice(at + clock.length)];
    return this.#decoder.time(reading, parts, dates, loaded.finish);
  }
}

/** A value cannot be empty where only spaces separate values: a parser may take two spaces for one. */
function mayBeEmpty(stops: string): boolean {
  return !stops.includes(' ') || !' \n'.includes(stops.charAt(0));
}

/** A byte each. Those left over are NUL, which ends a text anyway. */
function packStops(stops: string): number {
  return [...new Set(stops)].reduce(
    (all, stop, index) => all | (stop.charCodeAt(0) << (8 * index)),
    0,
  );
}

function signatureOf(steps: Step[]): string {
  return steps
    .map(({ before, form, field, stops, count }) => [before, form, field, stops, count])
    .join('\n');
}
