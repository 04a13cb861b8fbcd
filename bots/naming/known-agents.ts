import crawlers from 'crawler-user-agents';
import { CATALOGUE } from '../catalogue/index.ts';

/** Bots' agents as they have been seen, for trying a pattern on clients that a log may not hold. */
export const KNOWN_AGENTS: readonly string[] = [
  ...CATALOGUE.flatMap(({ examples }) => examples),
  ...(crawlers as { instances: string[] }[]).flatMap(({ instances }) => instances),
];
