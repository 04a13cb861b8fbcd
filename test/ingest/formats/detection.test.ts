import { describe, expect, test } from 'vitest';
import { detectLayout } from '../../../src/ingest/detect.ts';
import { createLineParser } from '../../../src/ingest/layout.ts';
import { MAX_JSON_DEPTH } from '../../../src/ingest/limits.ts';
import { MAPPABLE_FIELDS, previewLines } from '../../../src/ingest/preview.ts';
import { COMBINED, detect, read } from './support.ts';

const table = (...times) => ['time,url,status', ...times.map((time) => `${time},/a,200`)];

test.each([
  ['a byte-order mark and CRLF', `\uFEFF${COMBINED}\r\n${COMBINED}\r\n`],
  ['lone CRs', `${COMBINED}\r${COMBINED}\r`],
  ['a run of NULs', `${'\0'.repeat(100_000)}${COMBINED}\n`],
  ['a long stretch of junk first', `${'starting up\n'.repeat(1500)}${COMBINED}\n`],
])('a log is found behind %s', (_what, text) => {
  const { layout } = detectLayout(Buffer.from(text), false, {});
  expect(layout).toMatchObject({ layers: ['Apache/nginx combined'], splittable: true });
});

test.each([
  [['2026/03/09 07:30:15 [error] 31#31: *4 open() failed'], 'an error log'],
  [['web-1  | [Mon Mar 09 07:30:15.1 2026] [core:error] [pid 1] oops'], 'an error log'],
  [Array(3).fill('[Mon Mar 09 07:30:15.1 2026] [php:warn] a, b, c, d, e'), 'an error log'],
  [['User-agent: *', 'Disallow: /cart'], 'a robots.txt'],
  [['<!DOCTYPE html>', '<p>Sign in</p>'], 'a web page'],
  [['Address,Status Code,Title', 'https://example.com/,200,Home'], 'named columns'],
  [['Dear diary'], 'not recognised'],
])('%s is said to be %s', (lines, what) => {
  const { question } = detect(lines);
  expect(question).toMatchObject({ kind: 'unknown-format', sampleLines: lines });
  expect(question.message).toContain(what);
});

test.each([[[]], [['#Fields: date time cs-uri-stem']], [table()]])(
  'a log with no requests yet, %j, raises no question',
  (lines) => {
    expect(read(lines).reasons).toEqual([]);
  },
);

test.each([
  ['the agent before the referer', COMBINED.replace(/"-" (".*")$/, '$1 "-"'), {}],
  ['a host before the referer', COMBINED.replace('"-"', '"a.example" "-"'), { host: 'a.example' }],
])('a line with %s is not misread as a combined one', (_what, line, more) => {
  expect(read([line]).rows).toEqual([{ ...read([COMBINED]).rows[0], ...more }]);
});

test('a firewall log is asked about, not misread', () => {
  const lines = ['#Fields: date time src-ip size path', '2026-03-09 07:30:15 10.0.0.1 52 SEND'];
  expect(detect(lines).question.kind).toBe('unknown-format');
});

test.each([
  [['time,url,status,Navigateur', '1773041415,/a,200,Mozilla/5.0 (X11)']],
  [['{"time":1773041415,"url":"/a","status":200,"who":{"app":"Mozilla/5.0 (X11)"}}']],
])('an agent under an unknown name is known by its value, unless it is mapped away', (lines) => {
  expect(read(lines).rows[0].userAgent).toBe('Mozilla/5.0 (X11)');
  const columnMapping = { Navigateur: '', 'who.app': '' };
  expect(read(lines, { columnMapping }).rows[0].userAgent).toBeUndefined();
});

test('the start of an IPv6 address is not taken for a line number', () => {
  const lines = [COMBINED, COMBINED.replace('192.0.2.1', '2001:db8::7'), `12:${COMBINED}`];
  expect(read(lines).rows[1].addressChain).toBe('2001:db8::7');
});

test('a log with directives can be split, inside a wrapper too', () => {
  const lines = ['#Fields: date time cs-uri-stem sc-status', '2026-03-09 07:30:15 /a 200'];
  expect(read(lines).layout).toMatchObject({ splittable: true, hasHeaders: true });
  expect(read(lines.map((line) => `web-1 | ${line}`)).layout.splittable).toBe(true);
});

test('a time with no zone is read in the chosen one', () => {
  const { outcomes } = read(table('2026-07-01 12:00:00'), { timeZone: 'Europe/Paris' });
  expect(outcomes[1].record).toMatchObject({ time: Date.UTC(2026, 6, 1, 10), offsetMinutes: null });
  expect(() => detect([COMBINED], { timeZone: 'Paris' })).toThrow('"Paris" is not a time zone');
});

test('JSON is read up to the depth limit', () => {
  const nested = (depth) =>
    `{"time":1773041415,"url":"/{{[[","status":200,"x":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`;
  const { rows, reasons } = read([nested(MAX_JSON_DEPTH), nested(MAX_JSON_DEPTH + 1)]);
  expect([rows.length, reasons]).toEqual([1, ['The JSON is nested too deeply']]);
});

describe('day and month', () => {
  test('are asked about when either could be first', () => {
    expect(detect(table('01/02/2026 10:00')).question.kind).toBe('date-order');
    expect(detect(table('02/02/2026 10:00'), {}, false).question.kind).toBe('date-order');
    expect(detect(table('02/02/2026 10:00')).kind).toBe('layout');
  });

  test('are settled by any line that reads only one way', () => {
    const lines = table(...Array(500).fill('01/02/2026 10:00'), '01/13/2026 10:00');
    expect(read(lines).rows[0].time).toBe('2026-01-02T10:00:00.000Z');
    expect(read(lines, { dateOrder: 'day-first' }).rows[0].time).toBe('2026-01-02T10:00:00.000Z');
  });

  test('keep their order: a later line that contradicts it is rejected', () => {
    const { layout, rows } = read(table('01/02/2026 10:00'), { dateOrder: 'day-first' });
    expect(rows[0].time).toBe('2026-02-01T10:00:00.000Z');
    const [, , later] = table('01/02/2026 10:00', '01/13/2026 10:00').map(
      createLineParser(layout, {}),
    );
    expect(later.reason).toBe('The day and month are the other way round from the rest');
  });
});

describe('the preview', () => {
  const lines = ['Wann;Ziel;Status', '2026-03-09 07:30:15;/a;200'];

  test('lists the columns of a table that needs mapping', () => {
    expect(previewLines(lines, {})).toMatchObject({
      question: { kind: 'unknown-format' },
      columns: [
        { name: 'Wann', field: null },
        { name: 'Ziel', field: null },
        { name: 'Status', field: 'status' },
      ],
    });
  });

  test('shows the rows once they are mapped', () => {
    const preview = previewLines(lines, {
      columnMapping: { Wann: 'time', Ziel: 'url', Status: '' },
    });
    expect(preview).toMatchObject({ layers: ['CSV'], question: null, error: null });
    expect(preview.lines[1].outcome.record).toMatchObject({ url: '/a', status: null });
    expect(MAPPABLE_FIELDS.map(({ id }) => id)).toEqual(expect.arrayContaining(['time', 'url']));
  });

  test('numbers the columns of a table with no header', () => {
    const columnMapping = { 'Column 1': 'time', 'Column 3': 'url' };
    const preview = previewLines(['2026-03-09 07:30:15,192.0.2.1,/a,200,512'], { columnMapping });
    expect(preview.columns).toHaveLength(5);
    expect(preview.lines[0].outcome.record.url).toBe('/a');
  });

  test('is given whole records of a pretty-printed file to map', () => {
    const text = JSON.stringify({ rows: [{ at: 1773041415, page: { href: '/a' } }] }, null, 2);
    const { sampleLines } = detect(text.split('\n')).question;
    const columnMapping = { at: 'time', 'page.href': 'url' };
    expect(previewLines(sampleLines, { columnMapping }).lines[0].outcome.record.url).toBe('/a');
    expect(detect(text.split('\n'), { columnMapping }).layout.layers).toEqual([
      'JSON document',
      'JSON',
    ]);
  });

  test('reports a bad format rather than throwing', () => {
    expect(previewLines([COMBINED], { logFormat: '%h %r' }).error).toContain('has no time');
  });
});
