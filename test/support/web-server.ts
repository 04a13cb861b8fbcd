import { once } from 'node:events';
import { createServer } from 'node:http';

/**
 * A web server on loopback. `pages` maps a path to a body, or to a `(request, response)` function,
 * and may be changed while it runs. Anything else is a 404. `requests` lists the paths asked for.
 */
export async function startWebServer(pages = {}) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    const page = pages[request.url];
    if (typeof page === 'function') page(request, response);
    else response.writeHead(page === undefined ? 404 : 200).end(page);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  return {
    port,
    origin: `http://127.0.0.1:${port}`,
    pages,
    requests,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
