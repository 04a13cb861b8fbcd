import type { VerifierId } from '../verification/verifiers.ts';

interface KnownCrawler {
  name: string;
  address: string;
  verifierId: VerifierId;
}

/** Real crawlers' addresses, to try a resolver on. Of several operators, since any may retire one. */
export const KNOWN_CRAWLERS: readonly KnownCrawler[] = [
  // The example in Google's instructions for verifying.
  { name: 'Googlebot', address: '66.249.66.1', verifierId: 'google-common' },
  // From the first range in bingbot's list.
  { name: 'bingbot', address: '157.55.39.1', verifierId: 'bing' },
  // The example in Apple's instructions.
  { name: 'Applebot', address: '17.58.101.179', verifierId: 'apple' },
];

/** As a sentence names them: `Googlebot, bingbot and Applebot`. */
export const KNOWN_CRAWLER_NAMES: string = new Intl.ListFormat('en-GB').format(
  KNOWN_CRAWLERS.map(({ name }) => name),
);
