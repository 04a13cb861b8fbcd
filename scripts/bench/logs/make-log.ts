import { createWriteStream } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { literal } from '../../../src/store/sql/text.ts';
import type { Totals } from '../totals.ts';
import { FORMATS, type FormatName } from './formats.ts';
import { type Request, Shop } from './shop.ts';

export interface LogOrder {
  format: FormatName;
  lines: number;
  /** Makes every URL, referer and address differ. */
  unique: boolean;
  /** Makes a folder of this many gzip files, and not one plain file. */
  files?: number;
}

const LINES_PER_WRITE = 2000;
/** A CDN's edges each write a file for the same hour. */
const FILES_AT_ONCE = 4;

/** Gives a log's lines in order, and counts what it gives. */
class LineSource {
  readonly totals: Totals = { requests: 0, bytes: 0, botRequests: 0, byStatus: {}, byBot: {} };
  private readonly shop: Shop;

  constructor(private readonly order: LogOrder) {
    this.shop = new Shop(order.lines, order.unique);
  }

  /** The next `count`, or as many as are left. */
  take(count: number): string[] {
    const format = FORMATS[this.order.format];
    const length = Math.min(count, this.order.lines - this.totals.requests);
    return Array.from({ length }, () => {
      const request = this.shop.request(this.totals.requests);
      this.count(request);
      return `${format.line(request)}\n`;
    });
  }

  private count({ status, bytes, bot }: Request): void {
    const { totals } = this;
    totals.requests += 1;
    totals.bytes += bytes;
    totals.byStatus[status] = (totals.byStatus[status] ?? 0) + 1;
    if (bot === null) return;
    totals.botRequests += 1;
    totals.byBot[bot] = (totals.byBot[bot] ?? 0) + 1;
  }
}

function* plainText(source: LineSource, { format, lines }: LogOrder): Generator<string> {
  yield FORMATS[format].header ?? '';
  while (source.totals.requests < lines) yield source.take(LINES_PER_WRITE).join('');
}

async function writeFolder(path: string, source: LineSource, order: LogOrder): Promise<void> {
  const { format, lines, files = 1 } = order;
  await mkdir(path, { recursive: true });
  const write = async (name: string, own: string[]): Promise<void> => {
    const text = (FORMATS[format].header ?? '') + own.join('');
    await writeFile(join(path, name), await promisify(gzip)(text, { level: 1 }));
  };
  let writing: Promise<unknown> = Promise.resolve();
  for (let period = 0; source.totals.requests < lines; period++) {
    const all = source.take(Math.ceil(lines / files) * FILES_AT_ONCE);
    await writing;
    const edges = Array.from({ length: FILES_AT_ONCE }, (_, edge) => {
      const own = all.filter((_line, place) => place % FILES_AT_ONCE === edge);
      return write(`${String(period).padStart(5, '0')}-${edge}.gz`, own);
    });
    writing = Promise.all(edges);
  }
  await writing;
}

/** Writes the log, the statement that loads it into DuckDB, and last of all its true totals. */
export async function makeLog(path: string, order: LogOrder): Promise<void> {
  const source = new LineSource(order);
  if (order.files) await writeFolder(path, source, order);
  else await pipeline(plainText(source, order), createWriteStream(path));
  const query = FORMATS[order.format].query(literal(order.files ? join(path, '*.gz') : path));
  await writeFile(`${path}.native.sql`, `CREATE TABLE r AS ${query}`);
  await writeFile(`${path}.truth.json`, JSON.stringify(source.totals));
}
