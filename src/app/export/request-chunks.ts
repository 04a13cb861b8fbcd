import { wrap } from 'comlink';
import workerUrl from '../../../workers/export.worker.ts?worker&url';
import { encodedRequests } from '../../core/export/encoded-requests.ts';
import type { Bytes, ExportJob } from '../../core/export/export-file.ts';
import type { RequestEncoder, RequestFormatName } from '../../core/export/request-encoder.ts';
import { startWorker, workerFailure } from '../../ingest/pipeline/start-worker.ts';
import { movable } from '../../store/read/coded/coded-batch.ts';
import type { Table } from '../../store/read/tables/table.ts';

/** A file of requests. A worker encodes it, so the page only passes things on. */
export async function* requestChunks(
  formatName: RequestFormatName,
  requests: Table,
  job: ExportJob,
): AsyncGenerator<Bytes> {
  const worker = startWorker(workerUrl);
  async function answerOf<T>(call: Promise<T>): Promise<T> {
    // A race keeps its winner for as long as the loser is pending, so the bytes must not be it.
    await Promise.race([call.then(() => undefined), workerFailure(worker)]);
    return call;
  }
  try {
    const RemoteEncoder = wrap<typeof RequestEncoder>(worker);
    const encoder = await answerOf(new RemoteEncoder(formatName, job.maskFacts));
    yield* encodedRequests(requests, job, {
      add: (batch) => answerOf(encoder.add(movable(batch))),
      finish: () => answerOf(encoder.finish()),
      take: () => answerOf(encoder.take()),
    });
  } finally {
    worker.terminate();
  }
}
