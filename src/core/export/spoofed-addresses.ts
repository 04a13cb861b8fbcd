import type { ExportJob } from './export-file.ts';
import type { Snapshot } from './snapshot.ts';

/**
 * One address to a line, busiest first, as firewalls take them. It is not masked: no person used any
 * of them, and a list that lacked some would look whole.
 */
export async function* spoofedAddressChunks(
  { reader, filter }: Snapshot,
  { signal }: ExportJob,
): AsyncGenerator<string> {
  const { refuseSpoofers } = await import('../../reports/fixes/by-address.ts');
  const { addresses } = await refuseSpoofers(reader.inquiry(filter, { signal }));
  if (addresses.length === 0) {
    throw new Error(
      'No address under this filter is known to be spoofed and safe to list. ' +
        'The Verification report shows what has been checked.',
    );
  }
  yield `${addresses.join('\n')}\n`;
}
