import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyze, file } from './harness.ts';
import { compareWithParser, layoutOf, mostly } from './scanner-support.ts';

const oneOf = (...values) => fc.noBias(fc.constantFrom(...values));
const usually = (value, ...odd) => fc.noBias(mostly(fc.constant(value), ...odd));

/** JSON text of an object with these members in any order. A value of null leaves its key out. */
function inAnyOrder(members) {
  const names = Object.keys(members);
  const values = Object.values(members).map((it) => (typeof it === 'string' ? oneOf(it) : it));
  const order = fc.noBias(fc.shuffledSubarray(names, { minLength: names.length }));
  return fc.tuple(order, fc.tuple(...values), oneOf('', ' ')).map(([keys, texts, gap]) => {
    const pairs = keys.map((key) => [key.trim(), texts[names.indexOf(key)]]);
    const present = pairs.filter(([, text]) => text !== null);
    return `{${present.map(([key, text]) => `"${key}":${gap}${text}`).join(`,${gap}`)}}`;
  });
}

function caddyEntries(odd = {}) {
  return inAnyOrder({
    ts: oneOf('1773041415.123', '1773041416'),
    logger: '"http.log.access.log0"',
    msg: '"handled request"',
    request: inAnyOrder({
      remote_ip: oneOf('"192.0.2.1"', '"2001:db8::7"'),
      method: oneOf('"GET"', '"POST"'),
      uri: oneOf('"/"', '"/a?b=\\u0026"', '"/é"'),
      headers: inAnyOrder({
        'User-Agent': oneOf('["curl/8.5.0"]', '["Pad 10\\" wide"]', null),
        Referer: oneOf('["https://a.example/"]', null),
        Cookie: oneOf('[]', '["a", "b"]', null),
        'Content-Type': oneOf('["text/plain"]', null),
        ...odd.headers,
      }),
      tls: oneOf('{"resumed":false,"version":772}', '{}', null),
    }),
    status: oneOf('200', '404'),
    size: oneOf('0', '512'),
    resp_headers: inAnyOrder({
      Server: '["Caddy"]',
      'Content-Type': oneOf('["text/html"]', '["image/png"]', null),
    }),
    ...odd.entry,
  });
}

const sampleOf = (lines, numRuns) => fc.sample(lines, { seed: 5, numRuns });

function damage(line, index) {
  const inserted = [...' "\\:,0{}[]', ''];
  const at = (index * 7919) % line.length;
  return line.slice(0, at) + inserted[index % inserted.length] + line.slice(at + (index % 3));
}

describe('JSON whose keys come in any order', () => {
  const sound = sampleOf(caddyEntries(), 2000);
  const layout = layoutOf(sound.slice(0, 50));

  test('is scanned, but for a line or two of each choice of fields', async () => {
    expect(await compareWithParser(layout, sound)).toBeGreaterThan(1970);
  });

  test('is scanned behind a prefix', async () => {
    const lines = sound.map((line) => `2026-03-09T07:30:15.123456789Z stdout F ${line}`);
    expect(await compareWithParser(layoutOf(lines.slice(0, 50)), lines)).toBeGreaterThan(1970);
  });

  test('is read rightly inside another object', async () => {
    const lines = sound.slice(0, 200).map((log) => {
      return JSON.stringify({ log: `${log}\n`, stream: 'stdout', time: '2026-03-09T07:30:15.1Z' });
    });
    await compareWithParser(layoutOf(lines.slice(0, 50)), lines);
  });

  test('gives the parser’s rows when values are odd and keys are repeated', async () => {
    const odd = caddyEntries({
      headers: {
        'User-Agent': usually('["a/1.0 b"]', '["a", "b"]', '[]', '"a/1.0 c"', 'null', '{"a":1}'),
        'user-agent': usually(null, '["other/2.0"]'),
        'Refere\\u0072': usually(null, '["https://escaped.example/"]'),
        'X-Forwarded-For': usually(null, '["203.0.113.5"]', '[1]'),
      },
      entry: {
        logger: usually('"http.log.access.log0"', '"http.log.error"', '["http.log.access"]'),
        msg: usually('"dial failed"', '"handled request"', '{}', null),
        status: usually('200', '"200"', 'null', '2e2', '0200'),
        size: usually('5', '"5"', '-1', '[5]'),
        'status ': usually(null, '500'),
        'request ': usually(null, '{"uri":"/twice"}', '1'),
        'request.uri': usually(null, '"/flat"'),
        extra: usually(null, '[{"a":1}]', '[[1]]', '[1,]', '{"a":{"b":{"c":{"d":{"e":{}}}}}}'),
      },
    });
    expect(await compareWithParser(layout, sampleOf(odd, 6000))).toBeGreaterThan(2000);
  });

  test('gives the parser’s rows when lines are damaged', async () => {
    const damaged = [...sound, ...sound, ...sound].map(damage);
    expect(await compareWithParser(layout, [...sound, ...damaged])).toBeGreaterThan(2300);
  });

  test('is still read when every line has a key of its own', async () => {
    const lines = Array.from({ length: 12_000 }, (_, index) =>
      sound[index % sound.length].replace('{', `{"key${index}":1,`),
    );
    expect(await compareWithParser(layout, lines)).toBeGreaterThan(9000);
  });

  test('leaves no key’s meaning behind for the next file', async () => {
    const entries = inAnyOrder({
      time: '"2026-03-09T07:30:15Z"',
      ip: '"192.0.2.9"',
      url: '"/plain"',
      status: '200',
      msg: oneOf('"a"', '"b"'),
    });
    const logs = [sound, sampleOf(entries, 100)].map((lines) => `${lines.join('\n')}\n`);
    const { rows } = await analyze([file('a', logs[0]), file('b', logs[1])], { workerCount: 1 });
    expect(rows).toHaveLength(2100);
    expect(rows.filter(({ url }) => url === '/plain')).toHaveLength(100);
  });
});

test('an inferred layout is scanned in any order too', async () => {
  const entries = inAnyOrder({
    seen: oneOf('"2026-03-09T07:30:15Z"', '"2026-03-09T07:31:16Z"'),
    who: oneOf('"192.0.2.1"', '"198.51.100.7"'),
    what: oneOf('"GET /a HTTP/1.1"', '"GET /b?c HTTP/2.0"'),
    how: oneOf('200', '404'),
    with: oneOf('"Mozilla/5.0 (X11; Linux) Firefox/130.0"', '"curl/8.5.0"'),
  });
  const lines = sampleOf(entries, 500);
  const layout = layoutOf(lines.slice(0, 50));
  expect(layout.formatId).toBe('inferred');
  expect(await compareWithParser(layout, lines)).toBeGreaterThan(490);
});

test('a referer in a list of headers is read, though the first line’s list has none', async () => {
  const entry = (name, value) =>
    JSON.stringify({
      seen: '2026-03-09T07:30:15Z',
      who: '192.0.2.1',
      what: 'GET /a HTTP/1.1',
      how: 200,
      headers: [{ name, value }],
    });
  const referred = entry('Referer', 'https://a.example/');
  const lines = [entry('Accept', 'text/html'), ...Array(20).fill(referred)];
  const { rows } = await analyze([file('a', `${lines.join('\n')}\n`)]);
  expect(rows.map(({ referer }) => referer)).toEqual([
    null,
    ...Array(20).fill('https://a.example/'),
  ]);
});
