// Records test/fixtures/servers: runs nginx, Apache, Caddy and HAProxy on loopback, sends each the
// same awkward requests, and keeps their logs beside what was sent and what came back.
// Usage: npx tsx scripts/record-server-logs.ts

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmod, copyFile, mkdtemp, open, rm, writeFile } from 'node:fs/promises';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { freePort } from './free-port.ts';
import { REQUESTS, requestBytes, TLS_BYTES } from './server-logs/requests.ts';
import { SERVERS, type Server } from './server-logs/servers.ts';

const FIXTURES = fileURLToPath(new URL('../test/fixtures/servers/', import.meta.url));
/** A half-hour offset shows up any time that is read in the wrong zone. */
const TIME_ZONE = 'Asia/Kolkata';
const START_UP_MS = 3000;
const FLUSH_MS = 500;

async function exchange(port: number, request: Buffer): Promise<object> {
  const sentAt = Date.now();
  const socket = connect(port, '127.0.0.1');
  socket.write(request);
  const response = await buffer(socket);
  return {
    sentAt,
    answeredAt: Date.now(),
    status: Number(response.toString('latin1').split(' ')[1]),
    bodyBytes: response.length - response.indexOf('\r\n\r\n') - '\r\n\r\n'.length,
    totalBytes: response.length,
  };
}

async function sendAll(port: number): Promise<object[]> {
  const exchanges: object[] = [];
  for (const request of REQUESTS) {
    exchanges.push({ ...request, ...(await exchange(port, requestBytes(request))) });
  }
  await exchange(port, TLS_BYTES);
  return exchanges;
}

async function record(server: Server, folder: string): Promise<void> {
  const port = await freePort();
  const configPath = join(folder, `${server.name}.conf`);
  await writeFile(configPath, server.config(folder, port));
  const output = await open(join(folder, server.output ?? 'output.txt'), 'w');
  const [program, ...args] = server.command(configPath);
  const child = spawn(program, args, {
    env: { PATH: process.env.PATH, HOME: folder, TZ: TIME_ZONE },
    stdio: ['ignore', output.fd, 'inherit'],
    // Apache signals its whole process group when it stops.
    detached: true,
  });
  const exited = once(child, 'exit');
  try {
    // Waiting, because a probe of the port would be logged.
    await sleep(START_UP_MS);
    const recording = { timeZone: TIME_ZONE, logs: server.logs, exchanges: await sendAll(port) };
    await writeFile(
      join(FIXTURES, `${server.name}.sent.json`),
      `${JSON.stringify(recording, null, 2)}\n`,
    );
    await sleep(FLUSH_MS);
  } finally {
    child.kill();
    await exited;
    await output.close();
  }
  for (const log of Object.keys(server.logs))
    await copyFile(join(folder, log), join(FIXTURES, log));
}

const folder = await mkdtemp(join(tmpdir(), 'server-logs-'));
try {
  await chmod(folder, 0o755);
  await writeFile(join(folder, 'page.html'), '<!doctype html><title>Shop</title>\n');
  for (const server of SERVERS) await record(server, folder);
} finally {
  await rm(folder, { recursive: true });
}
