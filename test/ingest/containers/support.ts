import { readFileSync } from 'node:fs';
import { unpack } from '../../../src/ingest/containers/unpack.ts';

/** The fixtures hold these lines, packed by zip, tar, zstd, bzip2, 7-Zip and Python's zipfile. */
export function lines(start, end) {
  return Array.from({ length: end - start }, (_, i) => `line ${start + i} of the log\n`).join('');
}
export const A_LOG = lines(0, 3000);
export const B_LOG = lines(3000, 3100);

export function fixture(name) {
  return readFileSync(new URL(`../../fixtures/containers/${name}`, import.meta.url));
}

/** A file whose stream is not a byte stream, and spoils each chunk once the next is asked for. */
export function trickling(bytes, chunkSize) {
  const file = new File([bytes], 'file');
  const buffer = new Uint8Array(chunkSize);
  let offset = 0;
  function pull(controller) {
    const piece = bytes.subarray(offset, offset + chunkSize);
    offset += chunkSize;
    buffer.fill(0x3f).set(piece);
    controller.enqueue(buffer.subarray(0, piece.length));
  }
  // A real byte stream would gather the pieces until the reader's buffer is full.
  const getReader = () => new ReadableStream({ pull }, { highWaterMark: 0 }).getReader();
  file.slice = () => ({ stream: () => ({ getReader }) });
  return file;
}

export async function textOf(chunks) {
  const copies = [];
  for await (const chunk of chunks) copies.push(Buffer.from(chunk));
  return Buffer.concat(copies).toString();
}

export async function membersOf(content) {
  const file = content instanceof File ? content : new File([content], 'file');
  const members = [];
  for await (const { name, layers, chunks, notes } of unpack(file, () => {})) {
    members.push({ name, layers, text: await textOf(chunks), notes });
  }
  return members;
}
