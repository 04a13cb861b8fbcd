import type { DuckDBBindings } from '@duckdb/duckdb-wasm/blocking';
import type { Connection } from '../../engine/connection.ts';
import { literal } from '../../sql/text.ts';

/** Table functions that act rather than read, or that would run SQL hidden from this check. */
const FORBIDDEN_CALL =
  /^(query|query_table|\w*checkpoint|\w+able_(logging|profiling)|truncate_duckdb_logs|arrow_scan\w*)$/;

/**
 * The user's SQL as a subquery. DuckDB's `query` function takes one SELECT and nothing else, so no
 * text can close a bracket and go on to another statement.
 */
export async function asSubquery(
  duckdb: DuckDBBindings,
  connection: Connection,
  text: string,
): Promise<string> {
  const words = tokensOf(duckdb, text);
  if (words.every((word) => word.startsWith(';'))) throw new Error('There is no query to run.');

  const called = words.filter((_word, index) => words[index + 1]?.startsWith('('));
  const forbidden = called.map(bareName).find((name) => FORBIDDEN_CALL.test(name));
  if (forbidden) throw new Error(`The function ${forbidden}() is not available here.`);

  // On the text as typed, so that an error points into that.
  await connection.check(text);
  return `SELECT * FROM query(${literal(text)})`;
}

/** By DuckDB's own lexer, which knows its quoting and comments. Each runs up to the next. */
function tokensOf(duckdb: DuckDBBindings, text: string): string[] {
  // The parser reads Unicode spaces as spaces, but the lexer alone does not.
  const ascii = text.replace(/[^\x21-\x7e\n\r]/g, ' ');
  const { offsets } = duckdb.tokenize(ascii);
  return offsets.map((offset, index) => ascii.slice(offset, offsets[index + 1]));
}

function bareName(token: string): string {
  return /\w+/.exec(token)?.[0].toLowerCase() ?? '';
}
