import type { LookupAddress } from 'node:dns';
import { get as httpGet, type IncomingMessage, type RequestOptions } from 'node:http';
import { get as httpsGet } from 'node:https';
import { isIP } from 'node:net';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { readLimited } from '../http.ts';

/** How names become addresses, and which addresses may be contacted. */
export interface NetworkPolicy {
  lookup(hostName: string): Promise<LookupAddress[]>;
  isAllowed(address: string): boolean;
}

const MAX_REDIRECTS = 5;
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];
const HEADERS = { 'user-agent': 'Crawltrail (sitemap fetcher)', 'accept-encoding': 'gzip' };

/** A look-up cannot be cancelled, but nobody has to wait for it. */
function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

async function allowedAddresses(url: URL, policy: NetworkPolicy): Promise<LookupAddress[]> {
  if (url.protocol !== 'http:' && url.protocol !== 'https:') {
    throw new Error(`Only http and https addresses are fetched, not ${url.protocol}`);
  }
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const family = isIP(host);
  const addresses = family ? [{ address: host, family }] : await policy.lookup(host);
  if (!addresses.every(({ address }) => policy.isAllowed(address))) {
    throw new Error(
      `${url.hostname} is a private or local address. ` +
        'If it is your site, start Crawltrail with --allow-private.',
    );
  }
  return addresses;
}

/** Connects to the addresses that were checked: a second look-up could give different ones. */
function get(url: URL, addresses: LookupAddress[], signal: AbortSignal): Promise<IncomingMessage> {
  const options: RequestOptions & { autoSelectFamily: boolean } = {
    headers: HEADERS,
    agent: false,
    signal,
    autoSelectFamily: true,
    lookup: (_host, _options, callback) => setImmediate(() => callback(null, addresses)),
  };
  const send = url.protocol === 'https:' ? httpsGet : httpGet;
  return new Promise((resolve, reject) => send(url, options, resolve).on('error', reject));
}

function decodedBody(response: IncomingMessage): Readable {
  if (response.headers['content-encoding'] !== 'gzip') return response;
  // An error also ends the last stream, where the reader sees it.
  return pipeline(response, createGunzip(), () => {});
}

/** Fetches one file, holding every redirect to the policy too. */
export async function download(
  address: string,
  policy: NetworkPolicy,
  maxBytes: number,
  signal: AbortSignal,
): Promise<Uint8Array<ArrayBuffer>> {
  if (!URL.canParse(address)) throw new Error('It is not a full web address.');
  let url = new URL(address);
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    signal.throwIfAborted();
    const addresses = await unlessAborted(allowedAddresses(url, policy), signal);
    const response = await get(url, addresses, signal);
    const { statusCode = 0, headers } = response;
    if (statusCode === 200) return readLimited(decodedBody(response), maxBytes);

    response.destroy();
    if (!REDIRECT_STATUSES.includes(statusCode) || !headers.location) {
      throw new Error(`The server answered with status ${statusCode}.`);
    }
    url = new URL(headers.location, url);
  }
  throw new Error(`It redirects more than ${MAX_REDIRECTS} times.`);
}
