import { findByDns } from '../verification/by-dns.ts';
import { VERIFIERS_BY_ID } from '../verification/verifiers.ts';
import { KNOWN_CRAWLER_NAMES, KNOWN_CRAWLERS } from './known-crawlers.ts';
import { type LookUpOptions, lookUpAddresses } from './look-up.ts';
import { type DnsResult, failureOf } from './result.ts';

/** A name that merely leads back is not enough: some resolvers make one up for any address. */
function confirmsCrawler(result: DnsResult): boolean {
  const crawler = KNOWN_CRAWLERS.find(({ address }) => address === result.address);
  const verifier = VERIFIERS_BY_ID.get(crawler?.verifierId ?? '');
  return verifier !== undefined && findByDns(result, verifier).verification === 'verified';
}

function whatItSaid(results: DnsResult[]): string {
  const names = results.flatMap((result) => (result.status === 'answered' ? result.names : []));
  if (names.length === 0) return 'have no name';
  const anyLeadsBack = names.some(({ resolvesBack }) => resolvesBack);
  return anyLeadsBack ? 'belong to someone else' : 'have names that do not lead back to them';
}

function whyDistrusted(results: DnsResult[]): string {
  const addresses = `real addresses of ${KNOWN_CRAWLER_NAMES}`;
  const failure = results.map(failureOf).find((text) => text !== null);
  if (failure) {
    return (
      `A trial look-up of ${addresses} failed: ${failure}. ` +
      'Check your connection, or choose another resolver.'
    );
  }
  return (
    `This resolver says that ${addresses} ${whatItSaid(results)}, ` +
    'so it would call real crawlers fake. Choose another resolver.'
  );
}

/**
 * Rejects unless the resolver confirms a known crawler, there and back. A filtering or cut-off
 * resolver says "no such name" to everything, which looks just like its answer about an impostor.
 */
export async function checkResolver(options: Omit<LookUpOptions, 'onResult'>): Promise<void> {
  const confirmed = new AbortController();
  const signal = AbortSignal.any([options.signal, confirmed.signal]);
  const results: DnsResult[] = [];

  function onResult(result: DnsResult): void {
    results.push(result);
    // One is enough, and another operator's name servers may be slow.
    if (confirmsCrawler(result)) confirmed.abort();
  }

  const addresses = KNOWN_CRAWLERS.map(({ address }) => address);
  try {
    await lookUpAddresses(addresses, { ...options, signal, onResult });
  } catch (error) {
    if (!confirmed.signal.aborted) throw error;
  }
  if (!confirmed.signal.aborted) throw new Error(whyDistrusted(results));
}
