import { DICTIONARY_NAMES, type DictionaryName, NUMBER_FIELDS } from '../../fields/registry.ts';
import { type Batch, NULL_ID, type PackedStrings } from '../../ingest/batch.ts';
import type { BatchSink } from '../../ingest/import-types.ts';
import type { Connection, Pause } from '../engine/connection.ts';
import { plainError } from '../engine/errors.ts';
import { numberColumn, packStrings, stringColumn } from '../engine/to-arrow.ts';
import type { Facts } from '../model/analysis-info.ts';
import { dictionaryTable, HITS, NO_RESOURCE } from '../model/table-names.ts';

const STRINGS_PER_READ = 100_000;

/** Puts the importer's batches into the tables. */
export class Loader implements BatchSink {
  /** By URL id. Each hit gets a copy, so that counting by resource needs no join to the URLs. */
  private resources: Uint8Array = Uint8Array.of(NO_RESOURCE);
  /** In the table's own order: an upgrade adds its columns at the end. */
  private hitColumns: string[] = [];
  private isFinished = false;
  /** Ends when all that has been asked of the connection so far has. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly connection: Connection,
    private readonly storedSizes: Facts['dictionarySizes'],
  ) {}

  async begin(pause: Pause): Promise<void> {
    const described = await this.connection.run(`DESCRIBE ${HITS}`);
    this.hitColumns = described.map((row) => String(row.column_name));
    const stored = `SELECT resource_id FROM ${dictionaryTable('url')} WHERE id <> ${NULL_ID} ORDER BY id`;
    let nextId = NULL_ID + 1;
    for await (const batch of this.connection.stream(stored, pause)) {
      this.rememberResources(nextId, batch.getChildAt(0)?.toArray());
      nextId += batch.numRows;
    }
    // Within one transaction DuckDB compresses and writes each row group as it fills.
    await this.connection.run('BEGIN');
  }

  async append(batch: Batch): Promise<void> {
    await this.inTurn(async () => {
      for (const name of DICTIONARY_NAMES) await this.appendStrings(name, batch);
      if (batch.rowCount > 0) await this.appendHits(batch);
    });
  }

  async storedStrings(name: DictionaryName, firstId: number): Promise<PackedStrings | null> {
    const lastId = Math.min(this.storedSizes[name], firstId + STRINGS_PER_READ - 1);
    if (firstId > lastId) return null;
    const sql = `SELECT text FROM ${dictionaryTable(name)} WHERE id BETWEEN ${firstId} AND ${lastId} ORDER BY id`;
    const rows = await this.inTurn(() => this.connection.run(sql));
    return packStrings(rows.map(({ text }) => String(text)));
  }

  async commit(): Promise<void> {
    await this.stop();
    await this.connection.run('COMMIT');
  }

  /** Batches can still be on their way when an import is cancelled. */
  async stop(): Promise<void> {
    this.isFinished = true;
    await this.queue;
  }

  /** The importer may send a batch before the last is stored, and ids must arrive in order. */
  private async inTurn<T>(work: () => Promise<T>): Promise<T> {
    if (this.isFinished) throw new Error('The import is over.');
    const done = this.queue.then(work);
    this.queue = done.catch(() => {});
    try {
      return await done;
    } catch (error) {
      throw plainError(error);
    }
  }

  private async appendStrings(name: DictionaryName, batch: Batch): Promise<void> {
    const strings = batch.newStrings[name];
    const ids = new Int32Array(strings.offsets.length - 1).map((_zero, at) => strings.firstId + at);
    if (ids.length === 0) return;
    const columns = [numberColumn(ids), stringColumn(strings)];
    if (name === 'url') {
      this.rememberResources(strings.firstId, batch.newUrlResources);
      columns.push(numberColumn(batch.newUrlResources));
    }
    await this.connection.insertColumns(dictionaryTable(name), columns);
  }

  private async appendHits(batch: Batch): Promise<void> {
    const resources = new Uint8Array(batch.rowCount);
    for (let row = 0; row < batch.rowCount; row++) {
      resources[row] = this.resources[batch.ids.url[row] ?? NULL_ID] ?? NO_RESOURCE;
    }
    const columns = new Map([['resource_id', numberColumn(resources)]]);
    for (const field of NUMBER_FIELDS) {
      const missing = 'missing' in field ? field.missing : undefined;
      columns.set(field.name, numberColumn(batch.numbers[field.name], missing));
    }
    for (const name of DICTIONARY_NAMES) {
      columns.set(`${name}_id`, numberColumn(signed(batch.ids[name])));
    }
    const inTableOrder = this.hitColumns.map((name) => columns.get(name) ?? unknownColumn(name));
    await this.connection.insertColumns(HITS, inTableOrder);
  }

  private rememberResources(firstId: number, added: Uint8Array): void {
    if (firstId + added.length > this.resources.length) {
      const larger = new Uint8Array(2 * (firstId + added.length));
      larger.set(this.resources);
      this.resources = larger;
    }
    this.resources.set(added, firstId);
  }
}

function unknownColumn(name: string): never {
  throw new Error(`The analysis has a column, ${name}, that no field fills.`);
}

/** The same bytes as the column's type, which spares DuckDB a cast. */
function signed(ids: Uint32Array): Int32Array {
  return new Int32Array(ids.buffer, ids.byteOffset, ids.length);
}
