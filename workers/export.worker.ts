import { expose, transfer } from 'comlink';
import type { Bytes } from '../src/core/export/export-file.ts';
import { RequestEncoder } from '../src/core/export/request-encoder.ts';

class TransferringEncoder extends RequestEncoder {
  override take(): Bytes | null {
    const bytes = super.take();
    return bytes && transfer(bytes, [bytes.buffer]);
  }
}

expose(TransferringEncoder);
