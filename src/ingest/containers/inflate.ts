import type { ByteChunks } from '../record.ts';
import type { ByteReader } from './byte-reader.ts';
import { damaged, truncated } from './container.ts';
import { type DeflateFormat, openInflater } from './zlib.ts';

/** Inflates one stream, and leaves the reader at the byte after it. */
export async function* inflate(input: ByteReader, format: DeflateFormat): ByteChunks {
  const container = format === 'gzip' ? 'gzip' : 'zip';
  const inflater = await openInflater(format);
  try {
    for (;;) {
      const { consumed, output, state } = inflater.step(await input.peek(1));
      if (state === 'damaged') throw damaged(container);
      await input.skip(consumed);
      if (output.length > 0) yield output;
      if (state === 'ended') return;
      if (consumed === 0 && output.length === 0) {
        throw (await input.isAtEnd()) ? truncated(container) : damaged(container);
      }
    }
  } finally {
    inflater.close();
  }
}
