import type { Container } from './container.ts';
import { gzip } from './gzip.ts';

const CONTAINERS: Container[] = [gzip];

/** How much of a file's start it takes to tell its container and encoding: one tar block. */
export const HEAD_BYTES = 512;

export function findContainer(head: Uint8Array): Container | undefined {
  return CONTAINERS.find((container) => container.matches(head));
}
