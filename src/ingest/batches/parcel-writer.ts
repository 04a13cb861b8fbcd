import type { RuleSet } from '../../../bots/rules/user-rule.ts';
import { BYTES } from '../../fields/numbers/bytes.ts';
import { MICROSECONDS } from '../../fields/numbers/microseconds.ts';
import { STATUS } from '../../fields/numbers/status.ts';
import { ASSUMED_OFFSET } from '../../fields/numbers/time.ts';
import { DICTIONARY_NAMES, PLAIN_FIELDS } from '../../fields/registry.ts';
import { NULL_ID } from '../batch.ts';
import type { LogRecord } from '../record.ts';
import { FIELD } from '../scanner/numbering.ts';
import { BatchBuilder } from './batch-builder.ts';
import { BotFilter } from './bot-filter.ts';
import { type Parcel, packParcel } from './parcel.ts';

/** Hands a parcel to the merger, and resolves with its buffer. */
export type SendParcel = (parcel: Parcel) => Promise<ArrayBuffer>;

const MAX_PARCEL_TEXT_BYTES = 16 * 1024 * 1024;
/** How far a parser may run ahead of the merger. */
const MAX_PARCELS_IN_FLIGHT = 2;
const PLAIN = PLAIN_FIELDS.map(({ name }) => ({ name, field: FIELD[name] }));

/** Collects one parser's rows into parcels. Each numbers its strings afresh, which bounds memory. */
export class ParcelWriter {
  readonly builder: BatchBuilder;
  readonly #send: SendParcel;
  readonly #botFilter: BotFilter | null;
  readonly #inFlight: Promise<ArrayBuffer>[] = [];
  /** Buffers that the merger has given back. */
  readonly #spares: ArrayBuffer[] = [];
  #held: Parcel[] | null = null;
  /** Each field's last text and its id: a comparison is cheaper than encoding it again. */
  readonly #lastText: (string | null)[] = DICTIONARY_NAMES.map(() => null);
  readonly #lastId: number[] = DICTIONARY_NAMES.map(() => NULL_ID);

  /** Given `botRules`, it keeps only the requests that are bots' by those and the built-in ones. */
  static async create(
    capacity: number,
    botRules: RuleSet | null,
    send: SendParcel,
  ): Promise<ParcelWriter> {
    const botFilter = botRules && (await BotFilter.create(botRules));
    return new ParcelWriter(await BatchBuilder.create(capacity), botFilter, send);
  }

  private constructor(builder: BatchBuilder, botFilter: BotFilter | null, send: SendParcel) {
    this.builder = builder;
    this.#botFilter = botFilter;
    this.#send = send;
  }

  get hasRoom(): boolean {
    return this.builder.rowCount < this.builder.capacity;
  }

  add(record: LogRecord, sourceId: number): void {
    const row = this.builder.rowCount++;
    const time = Math.floor(record.time);
    this.builder.wasm.setNumbers(
      row,
      Math.floor(time / 1000),
      time % 1000,
      sourceId,
      record.status ?? STATUS.missing,
      record.bytes ?? BYTES.missing,
      record.durationMs === null ? MICROSECONDS.missing : Math.round(record.durationMs * 1000),
      record.assumedOffset ?? ASSUMED_OFFSET.missing,
    );
    this.#setText(row, FIELD.address, record.addressChain);
    this.#setText(row, FIELD.host, record.host);
    this.#setText(row, FIELD.method, record.method);
    this.#setText(row, FIELD.url, record.url);
    this.#setText(row, FIELD.agent, record.userAgent);
    for (const { name, field } of PLAIN) this.#setText(row, field, record[name]);
  }

  /** Drops the rows since the last call that are not to be kept, and returns how many. */
  dropUnwanted(): number {
    return this.#botFilter?.apply(this.builder) ?? 0;
  }

  async sendIfFull(): Promise<void> {
    if (!this.hasRoom || this.builder.newTextBytes > MAX_PARCEL_TEXT_BYTES) await this.#flush();
  }

  /** The rows from now on are kept from the merger, until `release` or `discard`. */
  async hold(): Promise<void> {
    if (this.builder.rowCount > 0) await this.#flush();
    this.#held = [];
  }

  async release(): Promise<void> {
    const held = this.#held ?? [];
    this.#held = null;
    for (const parcel of held) await this.#dispatch(() => parcel);
  }

  discard(): void {
    this.#held = null;
    this.#startParcel();
  }

  /** Resolves when the merger has taken every row. */
  async finish(): Promise<void> {
    if (this.builder.rowCount > 0) await this.#flush();
    await Promise.all(this.#inFlight.splice(0));
  }

  async #flush(): Promise<void> {
    if (this.#held) this.#held.push(packParcel(this.builder.view(), this.#spares.pop()));
    else await this.#dispatch(() => packParcel(this.builder.view(), this.#spares.pop()));
    this.#startParcel();
  }

  async #dispatch(parcel: () => Parcel): Promise<void> {
    const oldest = this.#inFlight.length >= MAX_PARCELS_IN_FLIGHT && this.#inFlight.shift();
    if (oldest) this.#spares.push(await oldest);
    const sent = this.#send(parcel());
    // A failure is thrown when this parcel's turn comes to be waited for.
    sent.catch((): void => {});
    this.#inFlight.push(sent);
  }

  #startParcel(): void {
    this.builder.clearAll();
    this.#botFilter?.startParcel();
    this.#lastText.fill(null);
    this.#lastId.fill(NULL_ID);
  }

  #setText(row: number, field: number, text: string | null): void {
    if (text !== this.#lastText[field]) {
      this.#lastText[field] = text;
      this.#lastId[field] = text === null ? NULL_ID : this.builder.internText(field, text);
    }
    this.builder.wasm.setId(row, field, this.#lastId[field] ?? NULL_ID);
  }
}
