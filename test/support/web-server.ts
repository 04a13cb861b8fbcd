import { once } from 'node:events';
import { createServer } from 'node:http';

const notFound = (_request, response) => response.writeHead(404).end();

/**
 * A web server on loopback. `pages` maps a path to a body, or to a `(request, response)` function,
 * and may be changed while it runs. Anything else goes to `otherwise`.
 * `requests` lists the paths asked for.
 */
export async function startWebServer(pages = {}, otherwise = notFound) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    const page = pages[request.url] ?? otherwise;
    if (typeof page === 'function') page(request, response);
    else response.end(page);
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
