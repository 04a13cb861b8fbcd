import { hasSignature } from '../text/signature.ts';
import { compressor } from './compressor.ts';
import type { Container } from './container.ts';
import { inflate } from './inflate.ts';

/** RFC 1952. zlib reads the header and checks the CRC. */
export const gzip: Container = compressor({
  name: 'gzip',
  matches: (head) => hasSignature(head, '\x1f\x8b\x08'),
  decodeStream: (input) => inflate(input, 'gzip'),
});
