/** The words that DuckDB does not take as a bare name: see its duckdb_keywords(). */
const RESERVED = new Set(
  `
  all analyse analyze and anti any array as asc asof asymmetric at authorization binary both by
  case cast check collate collation column columns concurrently constraint create cross default
  deferrable desc describe distinct do else end except false fetch for foreign freeze from full
  generated glob group having ilike in initially inner intersect into is isnull join lambda
  lateral leading left like limit map natural not notnull null offset on only or order outer
  overlaps pivot pivot_longer pivot_wider placing positional primary qualify references
  returning right select semi show similar some struct summarize symmetric table tablesample
  then to trailing true try_cast union unique unpack unpivot using variadic verbose when where
  window with
  `
    .trim()
    .split(/\s+/),
);

const MAX_LENGTH = 60;

/** A lower-case name that needs no quotes in SQL and is not taken: "Status Code" is status_code. */
export function uniqueSqlName(label: string, taken: ReadonlySet<string>): string {
  const words = label
    .normalize('NFKC')
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['unnamed'];
  let base = Array.from(words.join('_')).slice(0, MAX_LENGTH).join('');
  if (/^\d/.test(base)) base = `_${base}`;
  if (RESERVED.has(base)) base = `${base}_`;
  let name = base;
  for (let copy = 2; taken.has(name); copy++) name = `${base}_${copy}`;
  return name;
}
