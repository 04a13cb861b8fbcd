import { DuckDBAccessMode, type DuckDBBindings } from '@duckdb/duckdb-wasm/blocking';
import { Int32 } from 'apache-arrow';
import { randomId } from '../../../platform/random-id.ts';
import { type Connection, STEP_MILLISECONDS } from '../connection.ts';
import type { DatabaseFiles, Driver } from '../driver.ts';
import type { SqlFunction } from '../functions.ts';
import { WasmConnection } from './connection.ts';
import { mountFiles } from './runtime.ts';

const LIMITS = [
  // Leaves the page room for the import's workers, and keeps DuckDB's pointers under 2 GiB,
  // past which its JavaScript bindings misread them.
  "SET memory_limit = '1150MB'",
  "SET temp_directory = ''",
];

/** DuckDB reads these for each query or expression, and searches all its options for one that is unset. */
const RESTATED_DEFAULTS = Object.entries({
  debug_verify_vector: "'none'",
  default_collation: "''",
  integer_division: false,
  old_implicit_casting: false,
  preserve_identifier_case: true,
  preserve_insertion_order: true,
}).map(([name, value]) => `SET GLOBAL ${name} = ${value}`);

/** DuckDB-WASM: one thread, and no file but the two that it is handed. */
export class WasmDriver implements Driver {
  private isEmpty = false;

  constructor(private readonly duckdb: DuckDBBindings) {}

  async start({ stored, scratch }: DatabaseFiles, functions: SqlFunction[]): Promise<string[]> {
    this.isEmpty = false;
    // New names each time, since DuckDB remembers the size of a file that it has seen.
    const folder = `opfs://${randomId()}`;
    const pathOf = (name: string): string => `${folder}-${name}.db`;
    const files = Object.entries({ stored, scratch });
    mountFiles(this.duckdb, new Map(files.map(([name, file]) => [pathOf(name), file])));

    const connection = this.duckdb.connect();
    for (const { name, call } of functions)
      connection.createScalarFunction(name, new Int32(), call);
    connection.close();
    const attachments = files.map(([name]) => `ATTACH '${pathOf(name)}' AS ${name}`);
    return [...LIMITS, ...RESTATED_DEFAULTS, ...attachments];
  }

  connect(): Connection {
    return new WasmConnection(this.duckdb);
  }

  /** Puts an empty database in this one's place, which the next `start` goes on with. */
  stop(): void {
    if (this.isEmpty) return;
    this.duckdb.open({
      accessMode: DuckDBAccessMode.READ_WRITE,
      useDirectIO: true,
      query: { queryPollingInterval: STEP_MILLISECONDS },
    });
    this.isEmpty = true;
  }
}
