import { once } from 'node:events';
import { createServer } from 'node:http';
import sirv from 'sirv';

export async function startServer(options: { siteFolder: string; port: number }): Promise<void> {
  const server = createServer(sirv(options.siteFolder, { dev: true }));
  await once(server.listen(options.port, '127.0.0.1'), 'listening');
}
