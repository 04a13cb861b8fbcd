import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { analyze, file } from '../pipeline/harness.ts';
import { read } from './support.ts';

const TIME = '2026-03-09T07:30:15Z';

function readCell(name, cell, delimiter = ';') {
  const lines = [
    ['time', 'url', 'method', name],
    [TIME, '/a', 'GET', `"${cell}"`],
  ];
  return read(lines.map((cells) => cells.join(delimiter))).rows[0];
}

test.each([
  '1234567',
  '1,234,567',
  '1.234.567',
  '1\u202f234\u202f567',
  "1'234'567",
  '12,34,567',
  '1234567.0',
  '1.234.567,00',
  '1.234567E+06',
])('a size of %s', (cell) => expect(readCell('Bytes', cell).bytes).toBe(1_234_567));

test.each([
  ['Response time (s)', '1,250', ',', 1250],
  ['Response time (s)', '1.250', ';', 1250],
  ['Response time (ms)', '1,250', ',', 1250],
  ['Response time (ms)', '1,250', ';', 1.25],
  ['Duration (µs)', '1250', ',', 1.25],
  ['Duration', '1m0.5s', ',', 60_500],
  ['Duration', '250', ',', undefined],
  ['request_time', 'n/a', ',', undefined],
])('%s of %s, between "%s"', (name, cell, delimiter, durationMs) => {
  expect(readCell(name, cell, delimiter).durationMs).toBe(durationMs);
});

test('a status may have its phrase, and a column may name its zone', () => {
  expect(readCell('Status', '404 Not Found').status).toBe(404);
  const lines = ['Time (UTC),URL,Status', '2026-03-09 07:30:15,/a,200'];
  expect(read(lines, { timeZone: 'Asia/Tokyo' }).rows[0].time).toBe('2026-03-09T07:30:15.000Z');
});

test('a row with an unquoted delimiter or a junk number is rejected, not shifted', () => {
  const rows = ['/a,200,5,x', '/a,b,200,5,x', '/a,200,12 KB,x', '/a,200,1.5,x', '/a,200'];
  const { reasons } = read(['time,url,status,bytes,ua', ...rows.map((row) => `${TIME},${row}`)]);
  expect(reasons).toEqual([
    'The columns do not match the header',
    'The response size is unreadable',
    'The response size is unreadable',
    'The columns do not match the header',
  ]);
});

const agents = fc.array(
  fc
    .string({ unit: fc.constantFrom(...'a é"\\,;\t{}[]:', '\n', '\r\n'), maxLength: 12 })
    .map((text) => `<${text}>`),
  { minLength: 1, maxLength: 5 },
);
const entriesOf = (list) => list.map((ua) => ({ time: TIME, url: '/a', status: 200, ua }));

async function importAgents(text, chunkSize) {
  const { rows, sources } = await analyze([file('log', text)], { tuning: { chunkSize } });
  expect(sources[0].rejected).toBe(0);
  return rows.map(({ userAgent }) => userAgent);
}

test('what Papa Parse writes is read back, at any chunk size', async () => {
  const style = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t'),
    newline: fc.constantFrom('\n', '\r\n'),
    quotes: fc.boolean(),
  });
  const property = fc.asyncProperty(
    agents,
    style,
    fc.integer({ min: 1, max: 50 }),
    async (list, config, size) => {
      const found = await importAgents(Papa.unparse(entriesOf(list), config), size);
      expect(found).toEqual(list.map((agent) => agent.replace(/\r?\n/g, ' ')));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test.each([
  ['an array', (entries, indent) => JSON.stringify(entries, null, indent)],
  [
    'batches',
    (entries, indent) => entries.map((it) => JSON.stringify([it], null, indent)).join('\n'),
  ],
  [
    'bare objects',
    (entries, indent) => entries.map((it) => JSON.stringify(it, null, indent)).join(''),
  ],
  ['an envelope', (records, indent) => JSON.stringify({ meta: { n: '{' }, records }, null, indent)],
  [
    'search hits',
    (entries, indent) =>
      JSON.stringify({ hits: { hits: entries.map((_source) => ({ _source })) } }, null, indent),
  ],
])('JSON is read from %s, at any chunk size', async (_what, write) => {
  const property = fc.asyncProperty(
    agents,
    fc.nat(2),
    fc.integer({ min: 1, max: 50 }),
    async (list, indent, size) => {
      expect(await importAgents(write(entriesOf(list), indent), size)).toEqual(list);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

test('an array on one line may be far longer than a line may', async () => {
  const text = JSON.stringify(entriesOf(Array(30_000).fill('curl/8.5.0')));
  const { sources } = await analyze([file('log', text.slice(0, -20))]);
  expect(sources[0]).toMatchObject({ requests: 29_999, rejected: 1 });
});
