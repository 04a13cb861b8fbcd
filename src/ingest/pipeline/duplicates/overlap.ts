import type { SourceNote } from '../../import-types.ts';
import type { ByteChunks } from '../../record.ts';
import type { KnownLog } from './fingerprint.ts';
import { Sampler, type Samples } from './samples.ts';

/** How a text stands to a known log: the same, only its start, or that log and then more. */
export interface Overlap {
  kind: 'same' | 'shorter' | 'longer';
  log: KnownLog;
}

/** Reads as much of a text as it takes to find the known log that covers most of it. */
export async function findOverlap(chunks: ByteChunks, logs: KnownLog[]): Promise<Overlap | null> {
  const ahead = logs.toSorted((a, b) => a.fingerprint.size - b.fingerprint.size);
  const sampler = new Sampler();
  let contained: KnownLog | undefined;

  for await (const chunk of chunks) {
    let rest = chunk;
    while (ahead[0] && ahead[0].fingerprint.size <= sampler.position + rest.length) {
      const length = ahead[0].fingerprint.size - sampler.position;
      sampler.add(rest.subarray(0, length));
      rest = rest.subarray(length);
      if (areEqual(sampler.samples(), ahead[0].fingerprint)) contained = ahead[0];
      ahead.shift();
    }
    sampler.add(rest);
    if (ahead.length === 0 && sampler.position > (contained?.fingerprint.size ?? 0)) break;
  }

  const { size, checkpoints } = sampler.samples();
  if (contained?.fingerprint.size === size) return { kind: 'same', log: contained };
  const container = ahead.find((log) => log.fingerprint.checkpoints.startsWith(checkpoints));
  if (container) return { kind: 'shorter', log: container };
  return contained ? { kind: 'longer', log: contained } : null;
}

function areEqual(a: Samples, b: Samples): boolean {
  return a.size === b.size && a.checkpoints === b.checkpoints && a.ending === b.ending;
}

export function describeOverlap(name: string, { kind, log }: Overlap): SourceNote {
  if (kind === 'longer') {
    const lines = log.fingerprint.lines.toLocaleString('en');
    const counted = `so only what follows line ${lines} was added`;
    return { kind: 'grown', message: `${name} is a longer copy of ${log.name}, ${counted}.` };
  }
  const relation = kind === 'same' ? 'has the same content as' : 'seems to be an earlier copy of';
  const message = `${name} ${relation} ${log.name}, so it was not counted again.`;
  return { kind: 'duplicate', message };
}
