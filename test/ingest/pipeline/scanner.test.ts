import fc from 'fast-check';
import { expect, test } from 'vitest';
import { detectLayout } from '../../../src/ingest/detect.ts';
import { createLineParser } from '../../../src/ingest/layout.ts';
import { lineText } from '../../../src/ingest/pipeline/lines/line-blocks.ts';
import { line } from './harness.ts';
import { address, builder, date, header, joined, mostly, padded, scan } from './scanner-support.ts';

const { layout } = detectLayout(Buffer.from(line(1)), true, {});
const parse = createLineParser(layout, {});

const host = mostly(
  fc.constantFrom('', '', 'a.example ', 'ab.cd:443 '),
  'A.example ',
  'a.b:123456 ',
);
const ZONES = { '+0000': 0, '-0000': 0, '+0530': 330, '-0800': -480, '+1400': 840 };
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
