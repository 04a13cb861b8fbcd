import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Route } from '../http.ts';

function toRequest(incoming: IncomingMessage, signal: AbortSignal): Request {
  const { method = 'GET', headers, url } = incoming;
  const hasBody = method !== 'GET' && method !== 'HEAD';
  // Node takes any async iterable as a body, which the DOM's types do not know.
  const init = { method, headers, signal, body: hasBody ? incoming : null, duplex: 'half' };
  return new Request(`http://${headers.host}${url}`, init as unknown as RequestInit);
}

/** Answers a `node:http` request with a Web-standard handler. */
export async function respondWith(
  handle: Route,
  incoming: IncomingMessage,
  outgoing: ServerResponse,
): Promise<void> {
  const hangUp = new AbortController();
  outgoing.on('close', () => hangUp.abort());
  try {
    const request = toRequest(incoming, hangUp.signal);
    const response = await handle(request);
    // The rest of a refused body would otherwise be read as the connection's next request.
    if (!incoming.complete && request.body) outgoing.setHeader('connection', 'close');
    outgoing.writeHead(response.status, Object.fromEntries(response.headers));
    await pipeline(Readable.from(response.body ?? []), outgoing);
  } catch {
    // The handler never rejects, so the request was malformed or the client has gone.
    if (!outgoing.headersSent) outgoing.writeHead(400);
    outgoing.end();
  }
}
