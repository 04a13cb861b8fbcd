import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';

const RANGES = 700_000;
const NETWORKS = 80_000;
const RANGE_SIZE = Math.floor(2 ** 32 / RANGES);

/** Writes a made-up table of the real one's size, which covers IPv4, and returns its path. */
export async function makeNetworkTable(folder: string): Promise<string> {
  const rows = Array.from({ length: RANGES }, (_, place) => {
    const first = place * RANGE_SIZE;
    const asn = 1 + (place % NETWORKS);
    return `${first}\t${first + RANGE_SIZE - 1}\t${asn}\tUS\tNETWORK-${asn}\n`;
  });
  const path = join(folder, 'ip2asn-v4-u32.tsv');
  await writeFile(path, rows.join(''));
  return path;
}
