import { startWebServer } from './web-server.ts';

export async function freePort() {
  const server = await startWebServer();
  await server.close();
  return server.port;
}
