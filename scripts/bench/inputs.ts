import { createReadStream, createWriteStream, existsSync, readdirSync, statSync } from 'node:fs';
import { open, readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { constants, createGzip, gunzipSync } from 'node:zlib';

export interface Input {
  path: string;
  /** The file itself or, for a folder, those in it. */
  files: string[];
  size: number;
  isCombined: boolean;
  isGzip: boolean;
  isJson: boolean;
  /** From FILE.native.sql: how native DuckDB is to load a log of another format. */
  ownSql: string | null;
}

const HEAD_BYTES = 4096;
const QUOTED = String.raw`"((?:[^"\\]|\\.)*)"`;
const COMBINED = new RegExp(
  String.raw`^(\S+) \S+ \S+ \[(.*?)\] ${QUOTED} (\d+) (\S+) ${QUOTED} ${QUOTED}`,
);

/** Tells the kind of log by its first bytes, since the baselines have to be told. */
export async function describeInput(path: string): Promise<Input> {
  const isFolder = statSync(path).isDirectory();
  const files = isFolder ? readdirSync(path).map((name) => join(path, name)) : [path];
  const size = files.reduce((sum, each) => sum + statSync(each).size, 0);
  const file = await open(files[0] ?? path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES));
  await file.close();
  const head = buffer.subarray(0, bytesRead);
  const isGzip = head[0] === 0x1f && head[1] === 0x8b;
  const text = isGzip ? gunzipSync(head, { finishFlush: constants.Z_SYNC_FLUSH }) : head;
  const isJson = text.toString().trimStart().startsWith('{');
  const sqlPath = `${path}.native.sql`;
  const ownSql = existsSync(sqlPath) ? await readFile(sqlPath, 'utf8') : null;
  const isCombined = COMBINED.test(text.toString());
  return { path, files, size, isCombined, isGzip, isJson, ownSql };
}

/** The fields are named after nginx's variables, as in its usual JSON `log_format`. */
function toJsonLine(line: string): string {
  const fields = COMBINED.exec(line);
  if (!fields) throw new Error(`--copies needs a plain combined log, not: ${line.slice(0, 200)}`);
  const [, remote_addr, time_local, request, status, bytes, http_referer, http_user_agent] = fields;
  const numbers = { status: Number(status), body_bytes_sent: Number(bytes) || 0 };
  const record = { remote_addr, time_local, request, ...numbers, http_referer, http_user_agent };
  return `${JSON.stringify(record)}\n`;
}

async function* toJsonLines(texts: AsyncIterable<string>): AsyncGenerator<string> {
  let unfinished = '';
  for await (const text of texts) {
    const lines = (unfinished + text).split('\n');
    unfinished = lines.pop() ?? '';
    yield lines.filter(Boolean).map(toJsonLine).join('');
  }
  if (unfinished) yield toJsonLine(unfinished);
}

/** Writes the same requests as gzip and as JSON Lines, and returns both paths. */
export async function makeCopies(path: string, folder: string): Promise<string[]> {
  const gzipPath = join(folder, `${basename(path)}.gz`);
  const jsonPath = join(folder, `${basename(path)}.jsonl`);
  await Promise.all([
    pipeline(createReadStream(path), createGzip(), createWriteStream(gzipPath)),
    pipeline(createReadStream(path, 'utf8'), toJsonLines, createWriteStream(jsonPath)),
  ]);
  return [gzipPath, jsonPath];
}
