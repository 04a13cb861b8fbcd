import type { ByteChunks } from '../record.ts';
import { decodeLine } from '../text/decode-line.ts';
import { hasSignature } from '../text/signature.ts';
import { ByteReader, viewOf } from './byte-reader.ts';
import { readRequired, sectionOf, truncated } from './container.ts';

/* Sections 4.3.7 to 4.3.9 of PKWARE's APPNOTE: a local header, data, and perhaps a descriptor. */

const HEADER_BYTES = 30;
const ENCRYPTED_FLAG = 1;
const DESCRIPTOR_FLAG = 8;
const ZIP64_FIELD = 1;
const SIZE_IS_IN_ZIP64_FIELD = 0xffffffff;
const DESCRIPTOR_MARK = 'PK\x07\x08';
const DESCRIPTOR_BYTES = 16;
const ZIP64_DESCRIPTOR_BYTES = 24;

export interface ZipEntry {
  path: string;
  method: number;
  isEncrypted: boolean;
  /** The bytes as stored. */
  data: ByteReader;
  /** The CRC-32 of the unpacked bytes. It may follow the data, so ask once that is drained. */
  crc(): number;
}

export async function readZipEntry(input: ByteReader): Promise<ZipEntry> {
  const header = viewOf(await readRequired(input, HEADER_BYTES, 'zip'));
  const name = await readRequired(input, header.getUint16(26, true), 'zip');
  const zip64 = findZip64Field(await readRequired(input, header.getUint16(28, true), 'zip'));
  const flags = header.getUint16(6, true);
  let crc = header.getUint32(14, true);
  let size = header.getUint32(18, true);
  if (size === SIZE_IS_IN_ZIP64_FIELD && zip64 && zip64.byteLength >= 8) {
    size = Number(zip64.getBigUint64(zip64.byteLength >= 16 ? 8 : 0, true));
  }
  async function* describedData(): ByteChunks {
    yield* untilDescriptor(input);
    crc = await readDescriptor(input, zip64 !== null);
  }
  return {
    path: decodeLine(name).replaceAll('\\', '/'),
    method: header.getUint16(8, true),
    isEncrypted: (flags & ENCRYPTED_FLAG) !== 0,
    data: flags & DESCRIPTOR_FLAG ? new ByteReader(describedData()) : sectionOf(input, size, 'zip'),
    crc: () => crc,
  };
}

function findZip64Field(extra: Uint8Array): DataView | null {
  const view = viewOf(extra);
  for (let start = 0; start + 4 <= extra.length; ) {
    const end = start + 4 + view.getUint16(start + 2, true);
    if (view.getUint16(start, true) === ZIP64_FIELD) return viewOf(extra.subarray(start + 4, end));
    start = end;
  }
  return null;
}

/** A writer that streams gives the size after the data. Its mark and that size show the end. */
async function* untilDescriptor(input: ByteReader): ByteChunks {
  for (let size = 0; ; ) {
    const ahead = await input.peek(DESCRIPTOR_BYTES);
    if (ahead.length < DESCRIPTOR_BYTES) {
      await input.drain();
      throw truncated('zip');
    }
    const length = lengthBeforeDescriptor(ahead, size);
    if (length === 0) return;
    yield* input.take(length);
    size += length;
  }
}

/** How many of the bytes ahead are surely data, given how much data came before. */
function lengthBeforeDescriptor(ahead: Uint8Array, size: number): number {
  const view = viewOf(ahead);
  const first = DESCRIPTOR_MARK.charCodeAt(0);
  const last = ahead.length - DESCRIPTOR_BYTES;
  for (let at = ahead.indexOf(first); at >= 0 && at <= last; at = ahead.indexOf(first, at + 1)) {
    const isMarked = hasSignature(ahead, DESCRIPTOR_MARK, at);
    if (isMarked && view.getUint32(at + 8, true) === (size + at) % 2 ** 32) return at;
  }
  return last + 1;
}

async function readDescriptor(input: ByteReader, isZip64: boolean): Promise<number> {
  const ahead = await input.peek(ZIP64_DESCRIPTOR_BYTES + 2);
  const crc = viewOf(ahead).getUint32(4, true);
  // Java writes the long form for a large file without announcing zip64 in the header.
  const isLong = isZip64 || !hasSignature(ahead, 'PK', DESCRIPTOR_BYTES);
  await input.skip(isLong ? ZIP64_DESCRIPTOR_BYTES : DESCRIPTOR_BYTES);
  return crc;
}
