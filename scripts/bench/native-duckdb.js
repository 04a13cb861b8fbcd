// Runs one statement in native DuckDB. Plain JavaScript, so that its time includes no compiling.
import { DuckDBInstance } from '@duckdb/node-api';

const instance = await DuckDBInstance.create(':memory:', {
  autoinstall_known_extensions: 'false',
  temp_directory: process.argv[3],
});
const connection = await instance.connect();
await connection.run(process.argv[2]);
