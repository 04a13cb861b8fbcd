import { toBytes } from '../../src/core/export/export-file.ts';
import { createMask, NO_MASK } from '../../src/core/export/mask.ts';
import { readMaskFacts } from '../../src/reports/lookups/mask-facts.ts';
import { CHROME, line as combinedLine } from '../support/log-lines.ts';

const VISIT = {
  ip: '198.51.100.7',
  time: '02/Nov/2026:10:00:00 +0100',
  bytes: 1000,
  agent: CHROME,
};

/** A whole line of a log whose clock is an hour ahead of UTC. */
export function line(fields = {}) {
  return `${combinedLine({ ...VISIT, ...fields })}\n`;
}

export function jobOf(changes = {}) {
  return {
    signal: new AbortController().signal,
    mask: NO_MASK,
    maskFacts: null,
    advance: () => {},
    ...changes,
  };
}

export function snapshotOf({ info, reader }, filter = []) {
  return { name: 'Test', info, filter, reader };
}

export async function maskOf({ reader }) {
  return createMask(await readMaskFacts(reader));
}

export async function bytesOf(chunks) {
  const parts = [];
  for await (const chunk of chunks) parts.push(toBytes(chunk));
  return Buffer.concat(parts);
}

export async function textOf(chunks) {
  return (await bytesOf(chunks)).toString();
}
