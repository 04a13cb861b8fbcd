import {
  decode,
  encode,
  type Packet,
  type Question,
  RECURSION_AVAILABLE,
  RECURSION_DESIRED,
} from '@dnsquery/dns-packet';
import { HttpError, type Route, readLimited, requireContentType, requireMethod } from './http.ts';
import { withTimeLimit } from './time-limit.ts';

/** Answers a DNS query; both are in wire format. It rejects when no server answers. */
export type DnsResolver = (query: Uint8Array, signal: AbortSignal) => Promise<Uint8Array>;

const DNS_MESSAGE = 'application/dns-message';
const RECORD_TYPES = ['PTR', 'A', 'AAAA'];
const MAX_QUERY_BYTES = 1024;
const MAX_ANSWER_BYTES = 65_535;
const TIME_LIMIT_MS = 5000;
const SERVFAIL = 2;

function queryFromUrl(url: string): Uint8Array {
  const base64url = new URL(url).searchParams.get('dns') ?? '';
  if (base64url.length * 0.75 > MAX_QUERY_BYTES) throw new HttpError(414, 'The query is too long.');
  try {
    const binary = atob(base64url.replaceAll('-', '+').replaceAll('_', '/'));
    return Uint8Array.from(binary, (character) => character.charCodeAt(0));
  } catch {
    throw new HttpError(400, 'The "dns" parameter is not base64url.');
  }
}

async function readQuery(request: Request): Promise<Packet> {
  requireMethod(request, 'GET', 'POST');
  if (request.method === 'POST') requireContentType(request, DNS_MESSAGE);
  const bytes =
    request.method === 'GET'
      ? queryFromUrl(request.url)
      : await readLimited(request.body, MAX_QUERY_BYTES);
  try {
    return decode(bytes);
  } catch {
    throw new HttpError(400, 'The query is not a DNS message.');
  }
}

function onlyQuestion(query: Packet): Question {
  const [question, ...others] = query.questions ?? [];
  if (query.type !== 'query' || !question || others.length > 0) {
    throw new HttpError(400, 'The query must hold exactly one question.');
  }
  if (!RECORD_TYPES.includes(question.type) || question.class !== 'IN') {
    throw new HttpError(400, `Only ${RECORD_TYPES.join(', ')} records can be looked up.`);
  }
  return question;
}

/** DNS over HTTP, RFC 8484, for the three record types that verifying a crawler needs. */
export function dnsQueryRoute(resolve: DnsResolver): Route {
  return async (request: Request): Promise<Response> => {
    const query = await readQuery(request);
    const message = { id: query.id, questions: [onlyQuestion(query)] };
    // Written anew, so that nothing but the question reaches the resolver.
    const forwarded = encode({ ...message, type: 'query', flags: RECURSION_DESIRED });
    // Like a public resolver, report a silent upstream as SERVFAIL inside an HTTP 200.
    const flags = RECURSION_DESIRED | RECURSION_AVAILABLE | SERVFAIL;
    const answer = await withTimeLimit(TIME_LIMIT_MS, request.signal, (signal) =>
      resolve(forwarded, signal),
    ).catch(() => encode({ ...message, type: 'response', flags }));
    return new Response(new Uint8Array(answer), { headers: { 'content-type': DNS_MESSAGE } });
  };
}

/** Asks another DoH server, for hosts that have no UDP. */
export function dohResolver(url: string): DnsResolver {
  return async (query: Uint8Array, signal: AbortSignal): Promise<Uint8Array> => {
    const headers = { 'content-type': DNS_MESSAGE, accept: DNS_MESSAGE };
    const body = new Uint8Array(query);
    const response = await fetch(url, { method: 'POST', headers, body, signal });
    if (!response.ok) throw new Error(`${url} answered with status ${response.status}.`);
    return readLimited(response.body, MAX_ANSWER_BYTES);
  };
}
