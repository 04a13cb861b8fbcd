import { execFile, spawnSync } from 'node:child_process';
import { open } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import type { Input } from './inputs.ts';
import { sqlPath } from './sql-path.ts';

const run = promisify(execFile);
const NATIVE_SCRIPT = fileURLToPath(new URL('native-duckdb.js', import.meta.url));
const READ_BUFFER_BYTES = 4 * 1024 * 1024;

/** Unless the log comes with its own statement, loads eight typed columns from either kind. */
function loadStatement({ path, isGzip, isJson, ownSql }: Input): string {
  if (ownSql !== null) return ownSql;
  const file = `${sqlPath(path)}, compression = '${isGzip ? 'gzip' : 'uncompressed'}'`;
  if (isJson) {
    return `CREATE TABLE r AS
      SELECT remote_addr AS ip, strptime(time_local, '%d/%b/%Y:%H:%M:%S %z') AS ts,
             split_part(request, ' ', 1) AS method, split_part(request, ' ', 2) AS url,
             status::SMALLINT AS status, body_bytes_sent::BIGINT AS bytes,
             http_referer AS referer, http_user_agent AS agent
      FROM read_json(${file}, format = 'newline_delimited')`;
  }
  return `CREATE TABLE r AS
    SELECT column0 AS ip, strptime(column3 || column4, '[%d/%b/%Y:%H:%M:%S%z]') AS ts,
           split_part(column5, ' ', 1) AS method, split_part(column5, ' ', 2) AS url,
           column6::SMALLINT AS status, column7::BIGINT AS bytes,
           column8 AS referer, column9 AS agent
    FROM read_csv(${file}, delim = ' ', header = false, quote = '"', all_varchar = true)`;
}

export async function runNativeDuckDb(input: Input, scratch: string): Promise<void> {
  await run(process.execPath, [NATIVE_SCRIPT, loadStatement(input), join(scratch, 'spill')]);
}

/** Null where GoAccess is not installed. */
export function findGoAccess(): { name: string; flags: string[] } | null {
  const { error, stdout: help } = spawnSync('goaccess', ['--help'], { encoding: 'utf8' });
  if (error) return null;
  const version = /\d+(\.\d+)+/.exec(help)?.[0] ?? '';
  // Older releases have one thread only.
  const flags = help.includes('--jobs') ? [`--jobs=${availableParallelism()}`] : [];
  return { name: ['GoAccess', version, ...flags].join(' '), flags };
}

export async function runGoAccess(input: Input, flags: string[], scratch: string): Promise<void> {
  const settings = ['--log-format=COMBINED', '--no-global-config', '--no-progress', ...flags];
  await run('goaccess', [input.path, ...settings, '--output', join(scratch, 'goaccess.json')]);
}

export async function readPlainly({ files }: Input): Promise<void> {
  const buffer = Buffer.alloc(READ_BUFFER_BYTES);
  for (const path of files) {
    const file = await open(path);
    while ((await file.read(buffer)).bytesRead > 0);
    await file.close();
  }
}
