/** A path as a string in native DuckDB's SQL. */
export function sqlPath(path: string): string {
  return `'${path.replaceAll("'", "''")}'`;
}
