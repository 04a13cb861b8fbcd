import { ByteWriter, type ParquetWriter, type SchemaElement } from 'hyparquet-writer';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { writeRleBitPackedHybrid } from 'hyparquet-writer/src/encoding.js';
import { writePlain } from 'hyparquet-writer/src/plain.js';
import { snappyCompress } from 'hyparquet-writer/src/snappy.js';
import type { CodedColumn, Scalar } from '../../store/read/coded/coded-batch.ts';

// The library's own writer takes a value for each row, and would find the distinct ones again.
// https://parquet.apache.org/docs/file-format/data-pages/encodings/

type ColumnChunk = ParquetWriter['row_groups'][number]['columns'][number];
type Statistics = NonNullable<ColumnChunk['meta_data']>['statistics'];
type Present = NonNullable<Scalar>;

/** A column as Parquet sees it. */
interface Split {
  values: Present[];
  /** For each row, 1 if it has a value and 0 for NULL. */
  levels: Uint8Array;
  /** For each row that has a value, its place in `values`. */
  indexes: Int32Array;
}

const NULL_INDEX = -1;
const LENGTH_BYTES = 4;
const MOST_BYTES_PER_UTF16_UNIT = 3;
/** JavaScript orders texts as UTF-8 does, except at these. */
const ORDERED_OTHERWISE = /[\ud800-\uffff]/;

const encoder = new TextEncoder();

/** Writes one column of a row group, and returns its entry for the file's footer. */
export function writeColumnChunk(
  output: ByteWriter,
  element: SchemaElement,
  column: CodedColumn,
): ColumnChunk {
  const { name, type = 'BYTE_ARRAY' } = element;
  // Times, sizes and durations seldom repeat, and some readers refuse a dictionary of booleans.
  const wantsDictionary = type === 'BYTE_ARRAY' || type === 'INT32';
  const split = splitOf(column, wantsDictionary);
  const hasDictionary = wantsDictionary && split.values.length > 0;
  const start = output.offset;
  const dictionarySize = hasDictionary ? writeDictionaryPage(output, element, split.values) : 0;
  const dataStart = output.offset;
  const dataSize = writeDataPage(output, element, split, hasDictionary);
  return {
    file_offset: BigInt(start),
    meta_data: {
      type,
      path_in_schema: [name],
      encodings: hasDictionary ? ['PLAIN', 'RLE', 'RLE_DICTIONARY'] : ['PLAIN', 'RLE'],
      codec: 'SNAPPY',
      num_values: BigInt(split.levels.length),
      total_compressed_size: BigInt(output.offset - start),
      total_uncompressed_size: BigInt(dictionarySize + dataSize),
      dictionary_page_offset: hasDictionary ? BigInt(start) : undefined,
      data_page_offset: BigInt(dataStart),
      statistics: statisticsOf(element, split),
    },
  };
}

/** Codes can share a value: many agents are one browser, and a mask makes addresses alike. */
function splitOf({ values, codes }: CodedColumn, mergesEquals: boolean): Split {
  const present: Present[] = [];
  const indexOf = new Map<Present, number>();
  const indexOfCode = values.map((value) => {
    if (value === null) return NULL_INDEX;
    if (!mergesEquals) return present.push(value) - 1;
    const index = indexOf.get(value) ?? present.length;
    if (index === present.length) indexOf.set(value, present.push(value) - 1);
    return index;
  });
  const levels = new Uint8Array(codes.length);
  const indexes = new Int32Array(codes.length);
  let count = 0;
  for (let row = 0; row < codes.length; row++) {
    const index = indexOfCode[codes[row] ?? 0] ?? NULL_INDEX;
    if (index === NULL_INDEX) continue;
    levels[row] = 1;
    indexes[count++] = index;
  }
  return { values: present, levels, indexes: indexes.subarray(0, count) };
}

/** Returns the page's size before compression. */
function writeDictionaryPage(
  output: ByteWriter,
  element: SchemaElement,
  distinct: Present[],
): number {
  const page = new ByteWriter();
  appendPlain(page, element, distinct);
  const compressed = snappyCompress(page.getBytes());
  const start = output.offset;
  writePageHeader(output, {
    type: 'DICTIONARY_PAGE',
    uncompressed_page_size: page.offset,
    compressed_page_size: compressed.length,
    dictionary_page_header: { num_values: distinct.length, encoding: 'PLAIN' },
  });
  const size = output.offset - start + page.offset;
  output.appendBytes(compressed);
  return size;
}

function appendPlain(page: ByteWriter, { type }: SchemaElement, values: Present[]): void {
  if (type === 'INT64') for (const value of values) appendInt64(page, Number(value));
  else if (type === 'BYTE_ARRAY') for (const value of values) appendText(page, String(value));
  else if (type) writePlain(page, values, type, undefined);
}

/** In halves, since making a bigint is slow. */
function appendInt64(page: ByteWriter, value: number): void {
  page.appendUint32(value >>> 0);
  page.appendInt32(Math.floor(value / 2 ** 32));
}

/** In place, since a buffer for each text costs more than all the rest. */
function appendText(page: ByteWriter, text: string): void {
  page.ensure(LENGTH_BYTES + MOST_BYTES_PER_UTF16_UNIT * text.length);
  const room = new Uint8Array(page.buffer, page.index + LENGTH_BYTES);
  const { written } = encoder.encodeInto(text, room);
  page.appendUint32(written);
  page.index += written;
  page.offset += written;
}

/** Returns the page's size before compression. */
function writeDataPage(
  output: ByteWriter,
  element: SchemaElement,
  split: Split,
  hasDictionary: boolean,
): number {
  const { values, levels, indexes } = split;
  const levelBytes = new ByteWriter();
  writeRleBitPackedHybrid(levelBytes, levels, 1);
  const page = new ByteWriter();
  if (hasDictionary) {
    const bitWidth = Math.ceil(Math.log2(values.length));
    page.appendUint8(bitWidth);
    writeRleBitPackedHybrid(page, indexes, bitWidth);
  } else {
    const inRowOrder: Present[] = [];
    for (const index of indexes) inRowOrder.push(values[index] ?? 0);
    appendPlain(page, element, inRowOrder);
  }
  const compressed = snappyCompress(page.getBytes());
  const start = output.offset;
  writePageHeader(output, {
    type: 'DATA_PAGE_V2',
    uncompressed_page_size: levelBytes.offset + page.offset,
    compressed_page_size: levelBytes.offset + compressed.length,
    data_page_header_v2: {
      num_values: levels.length,
      num_rows: levels.length,
      num_nulls: levels.length - indexes.length,
      encoding: hasDictionary ? 'RLE_DICTIONARY' : 'PLAIN',
      definition_levels_byte_length: levelBytes.offset,
      repetition_levels_byte_length: 0,
      is_compressed: true,
    },
  });
  output.appendBytes(levelBytes.getBytes());
  const size = output.offset - start + page.offset;
  output.appendBytes(compressed);
  return size;
}

/** Readers skip row groups by the bounds, so those that might be wrong are left out. */
function statisticsOf({ type }: SchemaElement, { values, levels, indexes }: Split): Statistics {
  const nulls = { null_count: BigInt(levels.length - indexes.length) };
  const [first] = values;
  if (first === undefined) return nulls;
  let least = first;
  let most = first;
  for (const value of values) {
    if (value < least) least = value;
    else if (value > most) most = value;
  }
  if (ORDERED_OTHERWISE.test(`${least}${most}`)) return nulls;
  if (type === 'INT64') return { ...nulls, min_value: BigInt(least), max_value: BigInt(most) };
  return { ...nulls, min_value: least, max_value: most };
}
