import type { Database } from '../engine/database.ts';
import { refusal } from './analysis-file.ts';

/** Each kind of entry through which a database could have its own SQL run. */
const CODE = [
  'duckdb_views() WHERE NOT internal',
  'duckdb_functions() WHERE NOT internal',
  'duckdb_types() WHERE NOT internal',
  'duckdb_indexes() WHERE true',
  'duckdb_sequences() WHERE true',
  "duckdb_constraints() WHERE constraint_type <> 'NOT NULL'",
  // A generated column's expression shows as its default.
  'duckdb_columns() WHERE column_default IS NOT NULL',
];

/** Refuses a stranger's database unless it is plain tables, before anything is read from it. */
export async function checkOnlyData(database: Database): Promise<void> {
  const query = CODE.map((entries) => `SELECT 1 FROM ${entries} AND database_name = 'stored'`);
  let holdsCode: boolean;
  try {
    await database.restart();
    const found = await database.using((db) => db.run(query.join(' UNION ALL ')));
    holdsCode = found.length > 0;
  } catch (cause) {
    throw refusal('is damaged: its database cannot be read', cause);
  } finally {
    database.stop();
  }
  if (holdsCode) throw refusal('holds SQL of its own, which no export of Crawltrail does');
}
