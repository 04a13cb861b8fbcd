import type { ByteChunks } from '../record.ts';
import { hasSignature } from '../text/signature.ts';
import { type ByteReader, concat, viewOf } from './byte-reader.ts';
import { compressor } from './compressor.ts';
import { type Container, ContainerError, damaged, readRequired, sectionOf } from './container.ts';

/*
 * RFC 8878. fzstd decodes the blocks, but ignores checksums and decodes all that it is given at
 * once. So frames are walked here, and handed over a block at a time.
 */

const FRAME_MARK = '\x28\xb5\x2f\xfd';
const RUN_LENGTH_BLOCK = 1;
const MAX_BLOCK_BYTES = 128 * 1024;

/** What the zstd command accepts unless told otherwise. */
const MAX_WINDOW_BYTES = 128 * 1024 * 1024;

export const zstd: Container = compressor({
  name: 'zstd',
  matches: (head) => hasSignature(head, FRAME_MARK) || isSkippableFrame(head),
  decodeStream: decodeFrame,
});

function isSkippableFrame(head: Uint8Array): boolean {
  return (head[0] ?? 0) >> 4 === 5 && hasSignature(head, '\x2a\x4d\x18', 1);
}

async function* decodeFrame(input: ByteReader): ByteChunks {
  if (isSkippableFrame(await input.peek(4))) {
    const length = viewOf(await readRequired(input, 8, 'zstd')).getUint32(4, true);
    return await sectionOf(input, length, 'zstd').drain();
  }
  const { Decompress } = await import('fzstd');
  const { createXXHash64 } = await import('./checksums.ts');
  const hash = await createXXHash64();
  const output: Uint8Array[] = [];
  const decoder = new Decompress((chunk) => output.push(chunk));
  function push(bytes: Uint8Array, isLast: boolean): void {
    try {
      decoder.push(bytes, isLast);
    } catch {
      throw damaged('zstd');
    }
  }

  const { header, hasChecksum } = await readFrameHeader(input);
  push(header, false);
  for (let isLast = false; !isLast; ) {
    const block = await readBlock(input);
    isLast = block.isLast;
    const checksum = await readRequired(input, isLast && hasChecksum ? 4 : 0, 'zstd');
    push(concat([block.bytes, checksum]), isLast);
    for (const chunk of output.splice(0)) {
      hash.update(chunk);
      yield chunk;
    }
    if (checksum.length === 0) continue;
    const lowHalf = viewOf(hash.digest('binary')).getUint32(4);
    if (lowHalf !== viewOf(checksum).getUint32(0, true)) throw damaged('zstd');
  }
}

async function readFrameHeader(
  input: ByteReader,
): Promise<{ header: Uint8Array; hasChecksum: boolean }> {
  const start = await readRequired(input, 5, 'zstd');
  const flags = viewOf(start).getUint8(4);
  const isSingleSegment = (flags & 0x20) !== 0;
  if ((flags & 3) !== 0) throw unsupported('needs a zstd dictionary');
  // A single segment's size is also its window. Otherwise a byte for the window comes first.
  const lengths = isSingleSegment ? [1, 2, 4, 8] : [1, 3, 5, 9];
  const rest = await readRequired(input, lengths[flags >> 6] ?? 0, 'zstd');
  const window = isSingleSegment ? littleEndian(rest) : 2 ** (10 + (viewOf(rest).getUint8(0) >> 3));
  if (window > MAX_WINDOW_BYTES) throw unsupported('needs a zstd window of more than 128 MiB');
  return { header: concat([start, rest]), hasChecksum: (flags & 4) !== 0 };
}

async function readBlock(input: ByteReader): Promise<{ bytes: Uint8Array; isLast: boolean }> {
  const header = await readRequired(input, 3, 'zstd');
  const fields = littleEndian(header);
  const size = fields >> 3;
  if (size > MAX_BLOCK_BYTES) throw damaged('zstd');
  const isRun = ((fields >> 1) & 3) === RUN_LENGTH_BLOCK;
  const body = await readRequired(input, isRun ? 1 : size, 'zstd');
  return { bytes: concat([header, body]), isLast: (fields & 1) !== 0 };
}

function littleEndian(bytes: Uint8Array): number {
  return bytes.reduceRight((value, byte) => value * 256 + byte, 0);
}

function unsupported(need: string): ContainerError {
  return new ContainerError('unreadable', `${need}. Unpack it first, and choose the result.`);
}
