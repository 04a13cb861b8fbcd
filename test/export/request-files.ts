import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DuckDBConnection } from '@duckdb/node-api';
import { onTestFinished } from 'vitest';
import { encodedRequests } from '../../src/core/export/encoded-requests.ts';
import { createMask } from '../../src/core/export/mask.ts';
import { RequestEncoder } from '../../src/core/export/request-encoder.ts';
import { readMaskFacts } from '../../src/reports/lookups/mask-facts.ts';
import { bytesOf, jobOf } from './support.ts';

/** The file that the product writes of a table of requests, without its worker. */
export function requestsFile(formatName, table, job = jobOf()) {
  return bytesOf(encodedRequests(table, job, new RequestEncoder(formatName, job.maskFacts)));
}

export async function documentsOf(table, job = jobOf()) {
  const lines = String(await requestsFile('ecs', table, job))
    .trimEnd()
    .split('\n');
  return lines.map((text) => JSON.parse(text));
}

export async function maskingJob({ reader }) {
  const maskFacts = await readMaskFacts(reader);
  return jobOf({ maskFacts, mask: createMask(maskFacts) });
}

/** Exports the requests, and returns a way to query that file, as `exported`, in native DuckDB. */
export async function inNativeDuckDb(table) {
  const folder = await mkdtemp(join(tmpdir(), 'crawltrail-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const path = join(folder, 'requests.parquet');
  await writeFile(path, await requestsFile('parquet', table));
  const duckdb = await DuckDBConnection.create();
  await duckdb.run(`CREATE VIEW exported AS FROM '${path}'`);
  return async (sql) => (await duckdb.runAndReadAll(sql)).getRowsJson();
}
