import { Gunzip } from 'fflate';
import type { ByteChunks } from '../record.ts';
import { hasSignature } from '../text/signature.ts';
import type { ByteReader } from './byte-reader.ts';
import { type Container, truncated } from './container.ts';

export const gzip: Container = {
  name: 'gzip',
  matches: (head) => hasSignature(head, '\x1f\x8b\x08'),
  entries: (input) => [{ path: null, chunks: gunzip(input) }],
};

async function* gunzip(input: ByteReader): ByteChunks {
  const output: Uint8Array[] = [];
  const stream = new Gunzip((chunk) => output.push(chunk));
  for (let done = false; !done; ) {
    const chunk = (await input.read(65536)).slice();
    done = chunk.length === 0;
    try {
      stream.push(chunk, done);
    } catch {
      throw truncated('gzip');
    }
    yield* output.splice(0);
  }
}
