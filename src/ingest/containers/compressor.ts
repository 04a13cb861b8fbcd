import type { ByteChunks } from '../record.ts';
import type { ByteReader } from './byte-reader.ts';
import { type Container, ContainerError } from './container.ts';

interface Compressor extends Pick<Container, 'name' | 'matches'> {
  /** Decodes one stream, and leaves the reader at the byte after it. */
  decodeStream(input: ByteReader): ByteChunks;
}

const LONGEST_SIGNATURE = 10;

/** Block devices pad with zeros, and scripts that serve a file add a line break. */
const PADDING = new Set([0x00, 0x0a, 0x0d, 0x20]);

/** A container of one file, compressed as any number of streams laid end to end. */
export function compressor({ name, matches, decodeStream }: Compressor): Container {
  async function* decode(input: ByteReader): ByteChunks {
    do {
      yield* decodeStream(input);
      await skipPadding(input);
    } while (matches(await input.peek(LONGEST_SIGNATURE)));
    if (await input.isAtEnd()) return;
    throw new ContainerError(
      'truncated',
      `goes on with something that is not ${name} data. Only the whole lines before that point ` +
        'were read. Download or copy it again to get the rest.',
    );
  }
  return { name, matches, entries: (input) => [{ path: null, chunks: decode(input) }] };
}

async function skipPadding(input: ByteReader): Promise<void> {
  for (;;) {
    const ahead = await input.peek(1);
    const end = ahead.findIndex((byte) => !PADDING.has(byte));
    await input.skip(end < 0 ? ahead.length : end);
    if (end >= 0 || ahead.length === 0) return;
  }
}
