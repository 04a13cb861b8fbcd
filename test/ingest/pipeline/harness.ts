import { DICTIONARY_NAMES } from '../../../src/fields/registry.ts';
import { importLogs } from '../../../src/ingest/pipeline/import-logs.ts';
import { localImportWorkers } from '../../../src/ingest/pipeline/local-workers.ts';
import { RESOURCES } from '../../../src/ingest/resource.ts';

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const STORED_PAGE = 3;
/** Buffers of the usual size take longer to allocate than a test's log takes to read. */
const SMALL_BUFFERS = { parcelRows: 500, batchRows: 1000 };

/** An analysis held in arrays. As a sink, it throws at any breach of the batch contract. */
export class MemoryAnalysis {
  strings = Object.fromEntries(DICTIONARY_NAMES.map((name) => [name, [null]]));
  resources = [null];
  rows = [];
  batchSizes = [];
  sources = [];

  async append(batch) {
    for (const name of DICTIONARY_NAMES) {
      const { firstId, offsets, utf8 } = batch.newStrings[name];
      const strings = this.strings[name];
      if (firstId !== strings.length) throw new Error(`The ${name} ids have a gap.`);
      const used = new Set(batch.ids[name]);
      for (let index = 0; index < offsets.length - 1; index++) {
        if (!used.has(strings.length)) throw new Error(`A new ${name} is not used.`);
        strings.push(strictUtf8.decode(utf8.subarray(offsets[index], offsets[index + 1])));
      }
      if (new Set(strings).size < strings.length) throw new Error(`A ${name} is stored twice.`);
    }
    for (const index of batch.newUrlResources) this.resources.push(RESOURCES[index]);
    for (let row = 0; row < batch.rowCount; row++) this.rows.push(this.#decode(batch, row));
    this.batchSizes.push(batch.rowCount);
  }

  async storedStrings(name, firstId) {
    const page = this.strings[name].slice(firstId, firstId + STORED_PAGE);
    if (page.length === 0) return null;
    const offsets = [0];
    for (const text of page) offsets.push(offsets.at(-1) + Buffer.byteLength(text));
    return { offsets: Int32Array.from(offsets), utf8: new TextEncoder().encode(page.join('')) };
  }

  /** Imports files into it, and returns the outcome. */
  async add(files, { workerCount = 2, tuning, ...job } = {}) {
    const outcome = await importLogs({
      files,
      options: {},
      earlierSources: this.sources,
      workers: localImportWorkers(this, workerCount),
      signal: new AbortController().signal,
      onProgress: () => {},
      tuning: { ...SMALL_BUFFERS, ...tuning },
      ...job,
    });
    // Summaries are stored as JSON.
    this.sources = JSON.parse(JSON.stringify([...this.sources, ...(outcome.sources ?? [])]));
    return outcome;
  }

  #decode(batch, row) {
    const text = (name) => this.strings[name][batch.ids[name][row]];
    const orNull = (number) => (number === -1 ? null : number);
    return {
      sourceId: batch.numbers.source_id[row],
      time: batch.numbers.second[row] * 1000 + batch.numbers.millisecond[row],
      addressChain: text('address'),
      host: text('host'),
      method: text('method'),
      url: text('url'),
      resource: this.resources[batch.ids.url[row]],
      status: batch.numbers.status[row] || null,
      bytes: orNull(batch.numbers.bytes[row]),
      microseconds: orNull(batch.numbers.microseconds[row]),
      referer: text('referer'),
      userAgent: text('agent'),
      language: text('language'),
      cache: text('cache'),
      content_type: text('content_type'),
      assumedOffset:
        batch.numbers.assumed_offset[row] === -32768 ? null : batch.numbers.assumed_offset[row],
    };
  }
}

export async function analyze(files, job) {
  const analysis = new MemoryAnalysis();
  await analysis.add(files, job);
  return analysis;
}

export function file(name, ...parts) {
  return new File(parts, name);
}

export const BROWSER = 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0';

/** A combined-format line for /page/N, N seconds into 14 October 2026. */
export function line(number, agent = BROWSER) {
  const clock = new Date(number * 1000).toISOString().slice(11, 19);
  const request = `"GET /page/${number} HTTP/1.1" 200 ${number}`;
  return `192.0.2.${number % 250} - - [14/Oct/2026:${clock} +0000] ${request} "-" "${agent}"\n`;
}

export function numbers(from, to) {
  return Array.from({ length: to - from }, (_, index) => from + index);
}

export function lines(from, to) {
  return numbers(from, to)
    .map((number) => line(number))
    .join('');
}

/** The N of each /page/N in an analysis, in order. */
export function pages(analysis) {
  return analysis.rows.map(({ url }) => Number(url.split('/')[2])).sort((a, b) => a - b);
}
