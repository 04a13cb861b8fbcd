import { DICTIONARY_NAMES, type DictionaryName, NUMBER_FIELDS } from '../../fields/registry.ts';
import { type Batch, NULL_ID, type PackedStrings } from '../batch.ts';
import type { BatchSink } from '../import-types.ts';
import { RESOURCES, resourceOf } from '../resource.ts';
import { BatchBuilder } from './batch-builder.ts';
import { type Parcel, packParcel } from './parcel.ts';
import type { Rows } from './rows.ts';

/** A batch of unusually long strings is sent before it has all its rows. */
const MAX_BATCH_TEXT_BYTES = 48 * 1024 * 1024;

/** How many batches may wait for the sink, as they do while DuckDB starts. */
const MAX_BATCHES_AHEAD = 2;

/** Marks a string whose id is asked for. */
const WANTED = 1;

interface MergeSettings {
  batchRows: number;
  isAddition: boolean;
}

/** Joins the parcels of all parsers into full batches, in which each string has one id. */
export class Merger {
  readonly #sink: BatchSink;
  /** Calls take their turns on this chain. Once one fails, all later ones do. */
  #turn: Promise<BatchBuilder>;
  /** The batches that the sink has yet to store, oldest first. */
  readonly #storing: Promise<unknown>[] = [];
  /** Buffers that the sink gave back. Fresh memory is slow. */
  readonly #spares: ArrayBuffer[] = [];
  /** From a parcel's ids in one dictionary to the analysis's. */
  #idMap = new Uint32Array(0);

  constructor(sink: BatchSink, settings: MergeSettings) {
    this.#sink = sink;
    this.#turn = this.#start(settings);
    this.#turn.catch((): void => {});
  }

  /** Resolves with the parcel's buffer when there is room for more. */
  async add({ rows, buffer }: Parcel): Promise<ArrayBuffer> {
    await this.#inTurn(async (builder: BatchBuilder): Promise<void> => {
      for (let from = 0; from < rows.rowCount; ) {
        const to = Math.min(rows.rowCount, from + builder.capacity - builder.rowCount);
        this.#append(builder, rows, from, to);
        from = to;
        const isFull = builder.rowCount === builder.capacity;
        if (isFull || builder.newTextBytes > MAX_BATCH_TEXT_BYTES) await this.#send(builder);
      }
    });
    return buffer;
  }

  /** Resolves when the sink has stored every row. */
  async finish(): Promise<void> {
    await this.#inTurn(async (builder: BatchBuilder): Promise<void> => {
      if (builder.rowCount > 0) await this.#send(builder);
      await Promise.all(this.#storing);
    });
  }

  #inTurn(work: (builder: BatchBuilder) => Promise<void>): Promise<unknown> {
    this.#turn = this.#turn.then(async (builder: BatchBuilder): Promise<BatchBuilder> => {
      await work(builder).catch(explainTrap);
      return builder;
    });
    return this.#turn;
  }

  async #start({ batchRows, isAddition }: MergeSettings): Promise<BatchBuilder> {
    const builder = await BatchBuilder.create(batchRows);
    for (const name of isAddition ? DICTIONARY_NAMES : []) {
      let nextId = 1;
      for (;;) {
        const stored = await this.#sink.storedStrings(name, nextId);
        if (!stored || stored.offsets.length <= 1) break;
        const ids = new Uint32Array(stored.offsets.length - 1).fill(WANTED);
        builder.numberStrings(name, stored, ids);
        if (ids.some((id, index) => id !== nextId + index)) throw repeated(name);
        nextId += ids.length;
        builder.clearRows();
      }
    }
    return builder;
  }

  #append(builder: BatchBuilder, rows: Rows, from: number, to: number): void {
    const firstRow = builder.rowCount;
    builder.rowCount += to - from;
    const { numbers } = builder.view();
    for (const { name } of NUMBER_FIELDS) {
      numbers[name].set(rows.numbers[name].subarray(from, to), firstRow);
    }

    for (const name of DICTIONARY_NAMES) {
      const ids = rows.ids[name].subarray(from, to);
      const strings = rows.newStrings[name];
      // With no strings, as for a field that the log lacks, every id is NULL_ID already.
      if (strings.offsets.length > 1) this.#renumber(builder, name, ids, strings);
      builder.ids(name).set(ids, firstRow);
    }
  }

  /** Only strings that a row uses are taken: a parcel may hold those of rows since dropped. */
  #renumber(
    builder: BatchBuilder,
    name: DictionaryName,
    ids: Uint32Array,
    strings: PackedStrings,
  ): void {
    const idCount = strings.offsets.length;
    if (this.#idMap.length < idCount) this.#idMap = new Uint32Array(idCount * 2);
    const idMap = this.#idMap.fill(0, 0, idCount);
    for (let row = 0; row < ids.length; row++) idMap[ids[row] ?? NULL_ID] = WANTED;
    idMap[NULL_ID] = NULL_ID;
    builder.numberStrings(name, strings, idMap.subarray(1, idCount));
    for (let row = 0; row < ids.length; row++) ids[row] = idMap[ids[row] ?? NULL_ID] ?? NULL_ID;
  }

  async #send(builder: BatchBuilder): Promise<void> {
    if (this.#storing.length >= MAX_BATCHES_AHEAD) await this.#storing.shift();
    const rows = packParcel(builder.view(), this.#spares.pop()).rows;
    builder.clearRows();
    const stored = this.#store({ ...rows, newUrlResources: resourcesOf(rows.newStrings.url) });
    // A failure is thrown by the next call that waits for it.
    stored.catch((): void => {});
    this.#storing.push(stored);
  }

  async #store(batch: Batch): Promise<void> {
    const returned = await this.#sink.append(batch);
    if (returned instanceof ArrayBuffer) this.#spares.push(returned);
  }
}

function resourcesOf({ offsets, utf8 }: PackedStrings): Uint8Array {
  const resources = new Uint8Array(offsets.length - 1);
  for (let index = 0; index < resources.length; index++) {
    const resource = resourceOf(utf8, offsets[index] ?? 0, offsets[index + 1] ?? 0);
    resources[index] = RESOURCES.indexOf(resource);
  }
  return resources;
}

function repeated(name: DictionaryName): Error {
  return new Error(
    `Two stored ${name} values could not be told apart. Try again, or start a new analysis.`,
  );
}

/** The allocator's only way to say that memory has run out is to trap. */
function explainTrap(cause: unknown): never {
  if (!(cause instanceof WebAssembly.RuntimeError)) throw cause;
  throw new Error(
    'These logs hold more distinct URLs, referers and addresses than fit in memory. ' +
      'Keep bot requests only, or choose fewer files.',
    { cause },
  );
}
