import { expect, test } from 'vitest';
import { chartOf, resultColumns, suggestChart } from '../../src/reports/console/result-columns.ts';

function suggested(types) {
  const columns = resultColumns(Object.entries(types).map(([name, type]) => ({ name, type })));
  const choice = suggestChart(columns);
  return choice && chartOf(choice, columns);
}

test('a result with a date is charted over time', () => {
  expect(suggested({ bot: 'VARCHAR', day: 'DATE', n: 'BIGINT' })).toEqual({
    kind: 'time',
    time: 'day',
    values: ['n'],
  });
});

test.each([
  [{ host: 'VARCHAR', url: 'VARCHAR', n: 'HUGEINT' }, 'url'],
  [{ status: 'INTEGER', n: 'BIGINT' }, 'status'],
  [{ depth: 'BIGINT', n: 'DECIMAL(18,3)' }, 'depth'],
])('%o is charted as bars by %s', (types, label) => {
  expect(suggested(types)).toEqual({ kind: 'bars', label, values: ['n'] });
});

test.each([{ url: 'VARCHAR', list: 'INTEGER[]' }, { n: 'BIGINT' }])('%o has no chart', (types) => {
  expect(suggested(types)).toBeNull();
});
