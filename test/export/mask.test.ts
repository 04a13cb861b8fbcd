import fc from 'fast-check';
import ipaddr from 'ipaddr.js';
import { describe, expect, test } from 'vitest';
import { createMask } from '../../src/app/export/mask.ts';
import { analysisOf } from '../support/analysis.ts';
import { CHROME, GPTBOT } from '../support/log-lines.ts';
import { line, maskOf } from './support.ts';

const mask = createMask({
  botAddresses: new Set(['192.0.2.1', '2001:db8::b07']),
  privateNames: new Set(['ann.isp.example']),
});

describe('text', () => {
  test.each([
    ['198.51.100.7', '198.51.100.x'],
    ['192.0.2.1, 192.0.2.10', '192.0.2.1, 192.0.2.x'],
    ['2001:db8:85a3::7334', '2001:db8:x'],
    ['2001:DB8:1:2:3:4:5:6', '2001:DB8:x'],
    ['2001:db8:1:2::/64', '2001:db8:x/64'],
    ['::ffff:198.51.100.7', '::ffff:198.51.100.x'],
    ['/whois/%20198.51.100.7', '/whois/%20198.51.100.x'],
    ['from Ann.isp.example.', 'from masked.'],
    ['/s?q=ann smith&page=2', '/s?q=masked&page=masked'],
    ['/reset?a1b2c3', '/reset?masked'],
    ['/s?next=/a?b=c&empty=', '/s?next=masked&empty='],
    ['https://a.example/#token=abc', 'https://a.example/#token=masked'],
    ['/cart;jsessionid=abc', '/cart;jsessionid=masked'],
    ['email=ann@a.example&x=1', 'email=masked&x=masked'],
  ])('masks %s', (plain, masked) => {
    expect(mask.text(plain)).toBe(masked);
  });

  test.each([
    CHROME,
    '2001:db8::b07',
    '2026-11-02T10:00:00.000Z',
    'en-GB,en;q=0.9',
    'Disallow: /*?sort=*',
    '/products/a-b.html',
  ])('leaves %s alone', (plain) => {
    expect(mask.text(plain)).toBe(plain);
  });

  test('keeps the rest of a sentence', () => {
    expect(mask.prose('198.51.100.7 asked for "/s?q=ann", and then /s?q=bob. Why?')).toBe(
      '198.51.100.x asked for "/s?q=masked", and then /s?q=masked. Why?',
    );
  });

  test('lets no address through, whatever stands beside it', () => {
    const group = fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 0xffff }));
    const ipv6 = fc
      .array(group, { minLength: 6, maxLength: 6 })
      .map((groups) => new ipaddr.IPv6([0x2a02, 0x8109, ...groups]).toRFC5952String());
    const address = fc.oneof(fc.ipV4(), ipv6).filter((ip) => !/\.0\.0\.0$|^2a02:8109::$/.test(ip));
    const beside = fc.constantFrom('', ' ', '/', '[', ']', '"', ',', '_', 'x');
    fc.assert(
      fc.property(beside, address, beside, (before, ip, after) => {
        expect(mask.text(before + ip + after)).not.toContain(ip);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

test('rows are masked in every column, however deep', () => {
  const row = {
    query: 'a1b2c3',
    example: 'ann 198.51.100.7 [unreadable',
    parameter: 'a1b2c3',
    anything: [{ who: '198.51.100.7' }],
    histogram: { '198.51.100.7': 2, '198.51.100.8': 3 },
    count: 5,
  };
  expect(mask.rows([row], [])).toEqual([
    {
      query: 'masked',
      example: 'masked',
      parameter: 'masked',
      anything: [{ who: '198.51.100.x' }],
      histogram: [
        ['198.51.100.x', 2],
        ['198.51.100.x', 3],
      ],
      count: 5,
    },
  ]);
});

test('an address is kept only if a crawler used it and no person did', async () => {
  const clients = [
    { ip: '192.0.2.1', agent: GPTBOT },
    { ip: '192.0.2.2', agent: GPTBOT },
    { ip: '192.0.2.2', agent: CHROME },
    { ip: '192.0.2.3', agent: 'WhatsApp/2.23.20.0' },
    { ip: '192.0.2.4', agent: '-' },
    { ip: 'ann.isp.example', agent: CHROME },
  ];
  const analysis = await analysisOf(clients.map(line).join(''));
  const { text } = await maskOf(analysis);
  expect(clients.map(({ ip }) => text(ip))).toEqual([
    '192.0.2.1',
    ...Array(4).fill('192.0.2.x'),
    'masked',
  ]);
  await analysis.close();
}, 60_000);
