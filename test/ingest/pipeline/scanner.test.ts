import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DICTIONARY_NAMES } from '../../../src/ingest/batch.ts';
import { ParcelWriter } from '../../../src/ingest/batches/parcel-writer.ts';
import { detectLayout } from '../../../src/ingest/detect.ts';
import { createLineParser } from '../../../src/ingest/layout.ts';
import { lineText } from '../../../src/ingest/pipeline/lines/line-blocks.ts';
import { line } from './harness.ts';

const { layout } = detectLayout(Buffer.from(line(1)), true, {});
const parse = createLineParser(layout, {});
const writer = await ParcelWriter.create(1, false, null);
const { builder } = writer;

/** The record that the scanner makes of a line, or null if it declines. */
function scan(text, offsetMinutes) {
  builder.clearAll();
  const bytes = Buffer.from(`${text}\n`);
  const start = builder.load(bytes);
  if (writer.scan(start, start + bytes.length, 1, offsetMinutes) === 0) return null;
  const rows = builder.view();
  const [addressChain, host, method, url, referer, userAgent, language] = DICTIONARY_NAMES.map(
    (name) => (rows.ids[name][0] ? Buffer.from(rows.newStrings[name].utf8).toString() : null),
  );
  return {
    ...{ addressChain, host, method, url, referer, userAgent, language, offsetMinutes },
    time: rows.second[0] * 1000 + rows.millisecond[0],
    status: rows.status[0],
    bytes: rows.bytes[0],
    durationMs: rows.microseconds[0] === -1 ? null : rows.microseconds[0] / 1000,
  };
}

const mostly = (usual, ...odd) =>
  fc.oneof({ weight: 25, arbitrary: usual }, fc.constantFrom(...odd));
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));
const padded = (max, min = 0) => fc.integer({ min, max }).map((n) => `${n}`.padStart(2, '0'));

const group = mostly(fc.constantFrom('0', '1', 'db8', 'ffff', 'a0'), '00', '0a', 'DB8', '12345');
const groups = (minLength, maxLength) =>
  fc.array(group, { minLength, maxLength }).map((list) => list.join(':'));
const address = mostly(
  fc.oneof(fc.ipV4(), fc.ipV4(), groups(7, 9), joined(groups(0, 4), '::', groups(0, 4))),
  ...['::ffff:192.0.2.1', '::ffff:c000:201', '192.0.2.01', '256.1.1.1', '1.2.3', 'a.example', '-'],
);
const host = mostly(
  fc.constantFrom('', '', 'a.example ', 'ab.cd:443 '),
  'A.example ',
  'a.b:123456 ',
);
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const date = joined(
  padded(32),
  '/',
  mostly(fc.constantFrom(...MONTHS), 'Okt', 'oct', 'Abc'),
  '/',
  mostly(fc.integer({ min: 1969, max: 2101 }), 2000, 2100, 1970),
);
const ZONES = { '+0000': 0, '-0000': 0, '+0530': 330, '-0800': -480, '+1400': 840 };
const header = mostly(
  fc.oneof(
    fc.constantFrom('-', '', 'https://a.example/'),
    fc.stringMatching(/^[ !#-[\]-~]{5,40}$/),
  ),
  ...['(null)', 'NULL', 'café au lait', 'a \\"quoted\\" word', ' leading space', 'tab\tinside'],
);
const trailer = fc.oneof(
  fc.constantFrom('', '', '\r', ' "-"', ' 0.123', ' "-" 12 3.4', ' rt=0.250', ' 1.2.3.4', ' '),
  joined(
    ' "',
    fc.array(mostly(address, '192.0.2.1'), { maxLength: 3 }).map((list) => list.join(', ')),
    '"',
  ),
);
const accessLine = (zone) =>
  joined(
    ...[host, mostly(address, '192.0.2.1'), ' - - [', date],
    ...[':', padded(24), ':', padded(60), ':', padded(60), ` ${zone}] "`],
    ...[mostly(fc.constantFrom('GET', 'POST', 'OPTIONS'), 'get', 'G', 'NULL'), ' '],
    mostly(
      fc.webPath().map((path) => `/${path}`),
      '*',
      '/a b',
      '/a#b',
      'http://a.example/',
      '/é',
    ),
    ...[mostly(fc.constantFrom(' HTTP/1.1', ' HTTP/2'), '', ' HTTP/1.', ' HTTP/11'), '" '],
    ...[mostly(fc.integer({ min: 100, max: 999 }), '000', '-', '0200', '99'), ' '],
    mostly(fc.nat(), '-', '-1', '007', '9'.repeat(15), '9'.repeat(17)),
    mostly(joined(' "', header, '" "', header, '"', trailer), '', ' "-"', ' 12'),
  );
const damage = fc.option(fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...' "\\-:.0a[]\0\r', '')), {
  freq: 2,
});

/** Checks the scanner against the line parser, and returns how many lines it took. */
function compareWithParser(cases, numRuns) {
  let taken = 0;
  fc.assert(
    fc.property(cases, ([text, offset]) => {
      const record = scan(text, offset);
      if (record === null) return;
      taken++;
      expect(parse(lineText(Buffer.from(text)))).toEqual({ kind: 'request', record });
    }),
    { seed: 3, numRuns },
  );
  return taken;
}

test('whatever line the scanner takes, the line parser reads the same way', () => {
  const zoned = Object.entries(ZONES).map(([zone, offset]) =>
    fc.tuple(accessLine(zone), damage).map(([whole, change]) => {
      const [place, removed, inserted] = change ?? [0, 0, ''];
      const at = place % whole.length;
      return [whole.slice(0, at) + inserted + whole.slice(at + removed), offset];
    }),
  );
  expect(compareWithParser(fc.oneof(...zoned), 30_000)).toBeGreaterThan(1000);
});

test('whatever address and date the scanner takes, the line parser reads the same way', () => {
  const plain = joined(address, ' - - [', date, ':00:00:00 +0530] "GET / HTTP/1.1" 200 1');
  expect(compareWithParser(fc.tuple(plain, fc.constant(330)), 20_000)).toBeGreaterThan(5000);
});

const MIDDLE = '- - [29/Feb/2028:23:59:59 -0800] "GET /a?b HTTP/1.1" 200 5';

test.each([
  ['common', `192.0.2.1 ${MIDDLE}`, { userAgent: null }],
  ['combined, CRLF', `192.0.2.1 ${MIDDLE} "-" "-"\r`, { referer: null, userAgent: '' }],
  ['IPv6', `2001:db8::7 ${MIDDLE}`, { addressChain: '2001:db8::7' }],
  ['mapped IPv4', `::ffff:192.0.2.1 ${MIDDLE}`, { addressChain: '192.0.2.1' }],
  ['virtual host', `shop.example:443 192.0.2.1 ${MIDDLE}`, { host: 'shop.example' }],
  ['a trailing number', `192.0.2.1 ${MIDDLE} "-" "-" "-" 0.012`, { durationMs: null }],
  [
    'forwarded',
    `10.0.0.2 ${MIDDLE} "-" "-" "203.0.113.5, 192.0.2.1"`,
    { addressChain: '203.0.113.5, 192.0.2.1, 10.0.0.2' },
  ],
])('the scanner takes the usual shapes: %s', (_name, text, fields) => {
  const time = Date.parse('2028-03-01T07:59:59Z');
  expect(scan(text, -480)).toMatchObject({ time, url: '/a?b', status: 200, bytes: 5, ...fields });
});

test('a dictionary tells millions of near-identical strings apart, and finds them again', () => {
  const { wasm } = builder;
  builder.clearAll();
  const start = builder.load(Buffer.alloc(40, 'x'));
  function countInOrder() {
    let inOrder = 0;
    for (let id = 1; id <= 3_000_000; id++) {
      for (let place = 0; place < 4; place++)
        builder.bytes[start + place * 8 + 7] = id >> (place * 6);
      if (wasm.intern(0, start, start + 40) === id) inOrder++;
      wasm.dropText(0);
    }
    return inOrder;
  }
  expect([countInOrder(), countInOrder()]).toEqual([3_000_000, 3_000_000]);
});
