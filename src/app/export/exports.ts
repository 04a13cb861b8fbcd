import type { Column } from '../../reports/report.ts';
import type { Table } from '../../store/read/tables/table.ts';
import { csvChunks } from './csv.ts';
import { type Chunks, type ExportFile, isLarge } from './export-file.ts';
import { reportEntries } from './reports-zip.ts';
import { requestChunks } from './request-chunks.ts';
import type { RequestFormatName } from './request-encoder.ts';
import { runExport } from './run-export.ts';
import type { Snapshot } from './snapshot.ts';
import { spoofedAddressChunks } from './spoofed-addresses.ts';

// Each saves a file of the open analysis, under the current filter. `exportState` shows how it goes.

export function exportCsv(name: string, table: Table, columns?: Column[]): Promise<void> {
  return runExport(({ info: { timeZone } }) => ({
    ...csvFile(name, table),
    content: (job) => csvChunks({ table, columns, timeZone }, job),
  }));
}

/** The same file as `exportCsv` makes of a list of requests, many times faster. */
export function exportRequestsCsv(name: string, requests: Table): Promise<void> {
  return runExport(() => ({
    ...csvFile(name, requests),
    content: (job) => requestChunks('csv', requests, job),
  }));
}

export function exportAllReports(): Promise<void> {
  return runExport((snapshot) => ({
    name: `${snapshot.name} reports`,
    extension: 'zip',
    mediaType: 'application/zip',
    isLarge: isLarge(snapshot.info.facts.requestCount),
    async *content(job): Chunks {
      const { zipChunks } = await import('./zip.ts');
      yield* zipChunks(reportEntries(snapshot, job));
    },
  }));
}

export function exportParquet(): Promise<void> {
  return runExport((snapshot) => ({
    ...requestsFile(snapshot, 'parquet'),
    extension: 'parquet',
    mediaType: 'application/vnd.apache.parquet',
  }));
}

export function exportJsonLines(): Promise<void> {
  return runExport((snapshot) => ({
    ...requestsFile(snapshot, 'ecs'),
    extension: 'jsonl',
    mediaType: 'application/jsonl',
  }));
}

export function exportSpoofedAddresses(): Promise<void> {
  return runExport((snapshot) => ({
    name: `${snapshot.name} spoofed addresses`,
    extension: 'txt',
    mediaType: 'text/plain',
    isLarge: false,
    content: (job) => spoofedAddressChunks(snapshot, job),
  }));
}

function csvFile(name: string, { rowCount }: Table): Omit<ExportFile, 'content'> {
  return {
    name,
    extension: 'csv',
    mediaType: 'text/csv;charset=utf-8',
    isLarge: isLarge(rowCount),
  };
}

function requestsFile(
  { name, info, filter, reader }: Snapshot,
  formatName: RequestFormatName,
): Omit<ExportFile, 'extension' | 'mediaType'> {
  return {
    name: `${name} requests`,
    isLarge: isLarge(info.facts.requestCount),
    async *content(job): Chunks {
      const requests = await reader.requestsTable(filter, { signal: job.signal });
      yield* requestChunks(formatName, requests, job);
    },
  };
}
