import { randomBytes } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { on, once } from 'node:events';
import { connect, isIP } from 'node:net';
import { TRUNCATED_RESPONSE } from '@dnsquery/dns-packet';
import type { DnsResolver } from '../dns-query.ts';
import { withTimeLimit } from '../time-limit.ts';

export interface DnsServer {
  address: string;
  port: number;
}

const HEADER_BYTES = 12;
const ID_BYTES = 2;
const LENGTH_BYTES = 2;
const ATTEMPT_MS = 2000;
const ROUNDS = 2;

/** Reads `192.0.2.53`, `192.0.2.53:5353`, `2001:db8::53` or `[2001:db8::53]:5353`. */
export function parseDnsServer(text: string): DnsServer {
  if (isIP(text)) return { address: text, port: 53 };
  const [, host = '', portText = '53'] = /^\[?(.*?)\]?(?::(\d+))?$/.exec(text) ?? [];
  const address = host === 'localhost' ? '127.0.0.1' : host;
  const port = Number(portText);
  if (!isIP(address) || port < 1 || port > 65_535) {
    throw new Error(`"${text}" is not a DNS server's address. Write it like 192.0.2.53:53.`);
  }
  return { address, port };
}

function isAnswerTo(query: Buffer, message: Buffer): boolean {
  return message.length >= HEADER_BYTES && message.readUInt16BE(0) === query.readUInt16BE(0);
}

async function askOverUdp(server: DnsServer, query: Buffer, signal: AbortSignal): Promise<Buffer> {
  const socket = createSocket(isIP(server.address) === 6 ? 'udp6' : 'udp4');
  try {
    // A connected socket hears that server only.
    socket.connect(server.port, server.address);
    await once(socket, 'connect', { signal });
    socket.send(query);
    for await (const [message] of on(socket, 'message', { signal })) {
      if (isAnswerTo(query, message)) return message;
    }
    throw new Error('The DNS server gave no answer.');
  } finally {
    socket.close();
  }
}

/** Over TCP each message follows its length (RFC 1035, 4.2.2). */
async function askOverTcp(server: DnsServer, query: Buffer, signal: AbortSignal): Promise<Buffer> {
  const socket = connect({ host: server.address, port: server.port, signal });
  socket.write(Buffer.from([query.length >> 8, query.length & 0xff, ...query]));
  let received = Buffer.alloc(0);
  for await (const chunk of socket) {
    received = Buffer.concat([received, chunk]);
    const message = received.subarray(LENGTH_BYTES);
    if (isAnswerTo(query, message) && message.length >= received.readUInt16BE(0)) return message;
  }
  throw new Error('The DNS server hung up before it had answered.');
}

async function ask(server: DnsServer, query: Buffer, signal: AbortSignal): Promise<Buffer> {
  const answer = await askOverUdp(server, query, signal);
  const isTruncated = answer.readUInt16BE(ID_BYTES) & TRUNCATED_RESPONSE;
  return isTruncated ? askOverTcp(server, query, signal) : answer;
}

/** Asks the servers in turn until one answers, and goes round twice since UDP drops packets. */
export function socketResolver(servers: DnsServer[]): DnsResolver {
  const attempts = Array.from({ length: ROUNDS }, () => servers).flat();
  return async (query: Uint8Array, signal: AbortSignal): Promise<Uint8Array> => {
    // DoH queries all have id 0. On UDP an id that nobody can guess guards against forged answers.
    const outgoing = Buffer.concat([randomBytes(ID_BYTES), query.subarray(ID_BYTES)]);
    for (const server of attempts) {
      signal.throwIfAborted();
      const answer = await withTimeLimit(ATTEMPT_MS, signal, (limited) =>
        ask(server, outgoing, limited),
      ).catch(() => null);
      if (answer) return Buffer.concat([query.subarray(0, ID_BYTES), answer.subarray(ID_BYTES)]);
    }
    throw new Error('No DNS server answered.');
  };
}
