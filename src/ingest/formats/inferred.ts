import { createInferredParser, type InferredLayout } from '../inference/read-parts.ts';
import type { VendorLayout } from '../inference/vendor-layout.ts';
import type { LogFormat } from './kit/format.ts';
import { SAMPLE_ROW } from './kit/sample-row.ts';

/**
 * Reads a layout that was worked out from the lines' values. It proposes nothing, because detection
 * infers layouts in a later step, and compares them with the best of the other formats.
 */
export function inferred(vendors: readonly VendorLayout[]): LogFormat<InferredLayout> {
  return {
    id: 'inferred',
    propose: () => [],
    createParser: (layout, context) => createInferredParser(layout, vendors, context),
    samples: [
      {
        lines: [
          '200 [09/Mar/2026:07:30:15 +0000] client=192.0.2.1 "GET /a?b=%20 HTTP/1.1" size=512 "end"',
        ],
        rows: [SAMPLE_ROW],
      },
    ],
  };
}
