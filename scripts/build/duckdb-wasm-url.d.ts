declare module 'virtual:duckdb-wasm-url' {
  /** Where the site serves DuckDB's `duckdb-eh.wasm`, gzipped as one member. */
  const url: string;
  export default url;
}
