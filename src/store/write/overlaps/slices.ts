import type { Work } from '../../engine/work.ts';
import type { HitColumn } from '../../model/hit-columns.ts';
import { HITS } from '../../model/table-names.ts';
import type { Span } from '../../sql/zone-steps.ts';

/** Who asked for what. A health check is one kind of request, however often it comes. */
const KIND: HitColumn['name'][] = ['address_id', 'agent_id', 'url_id'];
/** Without extras such as the response time, which one reading of a log has and another lacks. */
const IDENTITY: HitColumn['name'][] = [
  ...KIND,
  'second',
  'millisecond',
  'host_id',
  'method_id',
  'status',
  'bytes',
  'referer_id',
];

const HOUR_SECONDS = 3600;
const WINDOWS = 'scratch.shared_windows';
/** By the hour, since a join on ranges alone would try each request against every window. */
const SHARED_HITS = `${HITS} JOIN ${WINDOWS}
  ON second // ${HOUR_SECONDS} = hour AND second - opens BETWEEN 0 AND length`;

/** Some seconds of the shared periods, with few enough requests to compare in memory. */
export interface Slice extends Span {
  /** An hour too busy for one slice is dealt out to several, by the second. */
  part: number;
  parts: number;
}

/** The requests of a slice, as columns. A hash has 64 bits, and takes two places. */
export interface SliceRows {
  rowIds: Uint32Array;
  seconds: Uint32Array;
  sourceIds: Uint32Array;
  identityHashes: Uint32Array;
  kindHashes: Uint32Array;
}

/** The slices can be read for as long as `use` runs. */
export async function withSlices<T>(
  { writer, pause }: Work,
  shared: Span[],
  rowsPerSlice: number,
  use: (slices: Slice[]) => Promise<T>,
): Promise<T> {
  await writer.run(`CREATE TABLE ${WINDOWS} (hour UINTEGER, opens BIGINT, length BIGINT)`);
  await writer.insertRows(WINDOWS, shared.flatMap(hourlyWindows));
  const hours = await writer.run(
    `SELECT min(second) AS first, max(second) AS last, count(*) AS total
    FROM ${SHARED_HITS} GROUP BY hour ORDER BY hour`,
    pause,
  );

  const slices: Slice[] = [];
  let room = 0;
  for (const hour of hours) {
    const [first, last, total] = [Number(hour.first), Number(hour.last), Number(hour.total)];
    const latest = slices.at(-1);
    if (latest && total <= room) {
      latest.last = last;
      room -= total;
      continue;
    }
    const parts = Math.ceil(total / rowsPerSlice);
    for (let part = 0; part < parts; part++) slices.push({ first, last, part, parts });
    room = rowsPerSlice - total;
  }
  const result = await use(slices);
  await writer.run(`DROP TABLE ${WINDOWS}`);
  return result;
}

function hourlyWindows({ first, last }: Span): number[][] {
  const windows: number[][] = [];
  for (let hour = Math.floor(first / HOUR_SECONDS); hour * HOUR_SECONDS <= last; hour++) {
    const opens = Math.max(first, hour * HOUR_SECONDS);
    const closes = Math.min(last, (hour + 1) * HOUR_SECONDS - 1);
    windows.push([hour, opens, closes - opens]);
  }
  return windows;
}

export async function readSlice({ reader, pause }: Work, slice: Slice): Promise<SliceRows> {
  const { first, last, part, parts } = slice;
  const query = `
    SELECT hits.rowid::UINTEGER AS row_id, second, source_id,
      hash(${IDENTITY.join(', ')}) AS identity, hash(${KIND.join(', ')}) AS kind
    FROM ${SHARED_HITS}
    WHERE second BETWEEN ${first} AND ${last} AND second % ${parts} = ${part}`;
  const batches: Uint32Array[][] = [];
  for await (const batch of reader.stream(query, pause)) {
    batches.push(batch.schema.fields.map((_field, at) => asWords(batch.getChildAt(at)?.toArray())));
  }
  const column = (at: number): Uint32Array => joined(batches.flatMap((batch) => batch[at] ?? []));
  return {
    rowIds: column(0),
    seconds: column(1),
    sourceIds: column(2),
    identityHashes: column(3),
    kindHashes: column(4),
  };
}

function asWords({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint32Array {
  return new Uint32Array(buffer, byteOffset, byteLength / Uint32Array.BYTES_PER_ELEMENT);
}

function joined(pieces: Uint32Array[]): Uint32Array {
  const whole = new Uint32Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}
