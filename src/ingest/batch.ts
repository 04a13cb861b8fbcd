import type { Resource } from './resource.ts';

/** Each distinct string of these fields is stored once, and a request refers to it by id. */
export const DICTIONARY_NAMES = [
  'address',
  'host',
  'method',
  'url',
  'referer',
  'agent',
  'language',
] as const;
export type DictionaryName = (typeof DICTIONARY_NAMES)[number];

/** In every dictionary, the id of "not in the log". Strings are numbered from 1, with no gaps. */
export const NULL_ID = 0;
/** Stands for "not in the log" in `bytes` and `microseconds`. */
export const NULL_NUMBER = -1;
/** Stands for "no response was sent" in `status`. */
export const NULL_STATUS = 0;

/** Strings in Arrow's layout: string i is utf8[offsets[i] .. offsets[i + 1]], and is valid UTF-8. */
export interface PackedStrings {
  offsets: Int32Array;
  utf8: Uint8Array;
}

/** The strings that a batch is the first to use. They take the ids from `firstId` up. */
export interface NewStrings extends PackedStrings {
  firstId: number;
}

/** Requests as columns. Every array holds exactly `rowCount` values. */
export interface Batch {
  rowCount: number;
  /** Since 1970, UTC. */
  second: Uint32Array;
  millisecond: Uint16Array;
  sourceId: Uint32Array;
  status: Uint16Array;
  bytes: Float64Array;
  /** How long the response took, as a whole number. */
  microseconds: Float64Array;
  ids: Record<DictionaryName, Uint32Array>;
  newStrings: Record<DictionaryName, NewStrings>;
  /** For each new URL, the index in `RESOURCES` of its {@link Resource}. */
  newUrlResources: Uint8Array;
}

/** The importer lays a batch's columns and strings in one buffer, to hand over and get back. */
export function bufferOf(batch: Batch): ArrayBuffer {
  return batch.second.buffer as ArrayBuffer;
}
