import { sql } from '../../store/sql/text.ts';

export function unionAll(queries: readonly string[]): string {
  if (queries.length === 1) return queries.join('');
  const enclosed = queries.map(
    (query) => sql`
      (
        ${query}
      )`,
  );
  return enclosed.join('\nUNION ALL\n');
}
