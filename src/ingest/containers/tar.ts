import type { ByteChunks } from '../record.ts';
import { decodeLine } from '../text/decode-line.ts';
import { type ByteReader, viewOf } from './byte-reader.ts';
import {
  type Container,
  ContainerError,
  damaged,
  type Entry,
  readRequired,
  sectionOf,
} from './container.ts';

/* POSIX ustar and pax, with GNU's long names and base-256 sizes. */

const BLOCK_BYTES = 512;
const MAX_METADATA_BYTES = 1024 * 1024;
const CHECKSUM = { start: 148, end: 156 };
const FILE_TYPES = ['', '0', '7', 'S'];

/** What an earlier pax or GNU header says of the next file. */
interface Overrides {
  path?: string;
  size?: number;
  isSparse?: boolean;
}

export const tar: Container = { name: 'tar', matches: isHeader, entries };

/** The oldest archives have no signature, but every header has a checksum. */
function isHeader(block: Uint8Array): boolean {
  if (block.length < BLOCK_BYTES) return false;
  const stated = textOf(block, CHECKSUM.start, CHECKSUM.end).trim();
  if (!/^[0-7]+$/.test(stated)) return false;
  const blanked = new Uint8Array(block.subarray(0, BLOCK_BYTES));
  blanked.fill(0x20, CHECKSUM.start, CHECKSUM.end);
  return blanked.reduce((sum, byte) => sum + byte, 0) === Number.parseInt(stated, 8);
}

async function* entries(input: ByteReader): AsyncIterable<Entry> {
  let overrides: Overrides = {};
  for (let header = await nextHeader(input); header; header = await nextHeader(input)) {
    const type = textOf(header, 156, 157);
    const isMetadata = type === 'x' || type === 'L' || type === 'K';
    const size = isMetadata ? sizeOf(header) : (overrides.size ?? sizeOf(header));
    if (!Number.isSafeInteger(size) || size < 0) throw damaged('tar');
    if (isMetadata) {
      if (size > MAX_METADATA_BYTES) throw damaged('tar');
      const text = decodeLine(await readRequired(input, size, 'tar'));
      if (type === 'L') overrides.path = text.replace(/\0+$/, '');
      if (type === 'x') overrides = { ...overrides, ...parsePax(text) };
    } else {
      const path = (overrides.path ?? pathOf(header)).replace(/^(\.?\/)+/, '');
      const data = sectionOf(input, size, 'tar');
      const isSparse = type === 'S' || overrides.isSparse === true;
      if (FILE_TYPES.includes(type)) yield { path, chunks: contentOf(data, isSparse) };
      await data.drain();
      overrides = {};
    }
    await input.skip((BLOCK_BYTES - (size % BLOCK_BYTES)) % BLOCK_BYTES);
  }
}

/** Reads on past the empty blocks that end an archive, since another may be joined to it. */
async function nextHeader(input: ByteReader): Promise<Uint8Array | null> {
  let block = await readRequired(input, BLOCK_BYTES, 'tar');
  while (block.every((byte) => byte === 0)) {
    const next = await input.readExactly(BLOCK_BYTES);
    if (!next) return null;
    block = next;
  }
  if (!isHeader(block)) throw damaged('tar');
  return block;
}

function pathOf(header: Uint8Array): string {
  // GNU's variant, marked "ustar  ", keeps other things where the prefix would be.
  const prefix = textOf(header, 257, 263) === 'ustar' ? textOf(header, 345, 500) : '';
  return `${prefix}/${textOf(header, 0, 100)}`;
}

function sizeOf(header: Uint8Array): number {
  const isBase256 = header[124] === 0x80;
  if (isBase256) return Number(viewOf(header).getBigUint64(128));
  return Number.parseInt(textOf(header, 124, 136).trim() || '0', 8);
}

function parsePax(text: string): Overrides {
  const overrides: Overrides = {};
  for (const [, key = '', value] of text.matchAll(/^\d+ ([\w.]+)=(.*)$/gm)) {
    if (key === 'path' || key === 'GNU.sparse.name') overrides.path = value;
    if (key === 'size') overrides.size = Number(value);
    if (key.startsWith('GNU.sparse.')) overrides.isSparse = true;
  }
  return overrides;
}

function textOf(header: Uint8Array, start: number, end: number): string {
  const field = header.subarray(start, end);
  const length = field.indexOf(0);
  return decodeLine(length < 0 ? field : field.subarray(0, length));
}

async function* contentOf(data: ByteReader, isSparse: boolean): ByteChunks {
  if (isSparse) {
    const problem = 'is stored as a sparse file. Unpack the archive first, and choose the file.';
    throw new ContainerError('unreadable', problem);
  }
  yield* data.take();
}
