import { expect, test } from 'vitest';
import { analysisOf } from '../support/analysis.ts';

const ROW_GROUP = 122_880;

test('the checkpoint after an import writes no row group a second time', async () => {
  const lines = Array.from(
    { length: 2 * ROW_GROUP + 1000 },
    (_, index) => `192.0.2.1 - - [09/Mar/2026:07:30:15 +0000] "GET /${index} HTTP/1.1" 200 5\n`,
  );
  const analysis = await analysisOf({ 'access.log': lines.join('') });
  const sizes = await analysis.sql(
    "SELECT free_blocks FROM pragma_database_size() WHERE database_name = 'stored'",
  );
  await analysis.close();
  expect(sizes).toEqual([{ free_blocks: 0 }]);
});
