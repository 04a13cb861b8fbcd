import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { type Answer, decode, encode } from '@dnsquery/dns-packet';
import { onTestFinished } from 'vitest';

export type Reply =
  | { records?: [type: string, data: string][]; flags?: number }
  | { status: number; body?: string }
  | 'silence';

export const SERVFAIL = { flags: 2 };
export const TRUNCATED = { flags: 512 };
const NXDOMAIN = { flags: 3 };

/** A scripted RFC 8484 server on loopback. Each `TYPE name` gets its replies in turn, then the last again. */
export async function startDohServer(script: Record<string, Reply[]>) {
  const requests: { question: string; id?: number; headers: IncomingHttpHeaders; at: number }[] =
    [];
  const load = { now: 0, peak: 0 };
  const server = createServer(async (request, response) => {
    const { id, questions = [] } = decode(
      Buffer.from(request.url?.split('dns=')[1] ?? '', 'base64url'),
    );
    const [{ type, name }] = questions;
    const question = `${type} ${name}`;
    requests.push({ question, id, headers: request.headers, at: Date.now() });
    const replies = script[question] ?? [NXDOMAIN];
    const reply: Reply = replies.length > 1 ? (replies.shift() as Reply) : replies[0];
    if (reply === 'silence') return;

    load.peak = Math.max(load.peak, ++load.now);
    await setTimeout(5);
    load.now--;
    if ('status' in reply) {
      response.writeHead(reply.status, { 'retry-after': '1' }).end(reply.body);
      return;
    }
    const answers = reply.records?.map(([type, data]) => ({ name, type, data }) as Answer);
    response.end(encode({ type: 'response', id, flags: reply.flags, questions, answers }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/dns-query`,
    requests,
    load,
  };
}
