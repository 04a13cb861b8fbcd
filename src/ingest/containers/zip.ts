import type { IHasher } from 'hash-wasm';
import type { ByteChunks } from '../record.ts';
import { describeOfficeDocument } from '../text/identify.ts';
import { hasSignature } from '../text/signature.ts';
import { type ByteReader, viewOf } from './byte-reader.ts';
import { type Container, ContainerError, damaged, type Entry, readRequired } from './container.ts';
import { inflate } from './inflate.ts';
import { readZipEntry, type ZipEntry } from './zip-entry.ts';

/*
 * Read from the front, not from the directory at the end as zip libraries do: a truncated archive
 * has no directory, and one inside another container cannot be sought in.
 */

const ENTRY_MARK = 'PK\x03\x04';
const DIRECTORY_MARK = 'PK\x01\x02';
const END_MARK = 'PK\x05\x06';

const DECODERS = new Map<number, (data: ByteReader) => ByteChunks>([
  [0, (data) => data.take()],
  [8, (data) => inflate(data, 'deflate')],
  // Windows Explorer turns to this for files over 2 GB.
  [9, (data) => inflate(data, 'deflate64')],
]);

/** bzip2 and zstd, whose data is a container in its own right. */
const SELF_DESCRIBING_METHODS = [12, 93];

export const zip: Container = {
  name: 'zip',
  matches: (head) =>
    hasSignature(head, END_MARK) ||
    (hasSignature(head, ENTRY_MARK) && describeOfficeDocument(head) === null),
  entries,
};

async function* entries(input: ByteReader): AsyncIterable<Entry> {
  const { createCRC32 } = await import('./checksums.ts');
  const crc = await createCRC32();
  while (hasSignature(await input.peek(ENTRY_MARK.length), ENTRY_MARK)) {
    const entry = await readZipEntry(input);
    if (!entry.path.endsWith('/')) yield { path: entry.path, chunks: contentOf(entry, crc) };
    await entry.data.drain();
  }
  const mark = await readRequired(input, DIRECTORY_MARK.length, 'zip');
  if (!hasSignature(mark, DIRECTORY_MARK) && !hasSignature(mark, END_MARK)) throw damaged('zip');
  await input.drain();
}

async function* contentOf(entry: ZipEntry, crc: IHasher): ByteChunks {
  if (entry.isEncrypted) throw unreadable('is protected by a password');
  if (SELF_DESCRIBING_METHODS.includes(entry.method)) return yield* entry.data.take();
  const decode = DECODERS.get(entry.method);
  if (!decode) throw unreadable(`is compressed in an uncommon way (zip method ${entry.method})`);
  crc.init();
  for await (const chunk of decode(entry.data)) {
    crc.update(chunk);
    yield chunk;
  }
  await entry.data.drain();
  if (viewOf(crc.digest('binary')).getUint32(0) !== entry.crc()) throw damaged('zip');
}

function unreadable(problem: string): ContainerError {
  return new ContainerError('unreadable', `${problem}. Unzip it first, and choose the file.`);
}
