import { expect, test } from 'vitest';
import { read } from './support.ts';

const tabbed = (text) => text.replaceAll(' ', '\t');

// In each, only the product's declaration can tell the unit of the time taken.
test.each([
  [
    'IIS',
    [
      '192.0.2.1, -, 03/13/2026, 07:30:15, W3SVC1, WEB1, 10.0.0.4, 250, 163, 512, 200, 0, GET, /a, -,',
    ],
    { durationMs: 250, bytes: 512 },
  ],
  [
    'CloudFront real-time',
    [
      tabbed(
        '1773041415.123 192.0.2.1 0.002 200 512 GET https d1.cloudfront.net /a 90 FRA56-P1 x== example.com 0.250 HTTP/2.0 IPv4 curl/8.5.0 - - - Hit -',
      ),
    ],
    { durationMs: 250, host: 'example.com' },
  ],
  [
    'CloudFront through Athena',
    [
      'date,time,location,bytes,request_ip,method,host,uri,status,time_taken',
      '2026-03-09,07:30:15,FRA56-P1,512,192.0.2.1,GET,d1.cloudfront.net,/a,200,2',
    ],
    { durationMs: 2000 },
  ],
  [
    'Caddy',
    [
      '2026/03/13 07:30:15.123\tINFO\thttp.log.access.log0\thandled request\t{"request": {"remote_ip": "192.0.2.1", "method": "GET", "host": "example.com", "uri": "/a"}, "duration": 0.25, "size": 512, "status": 200}',
    ],
    { durationMs: 250, bytes: 512 },
  ],
])('%s is read by the layout that its format declares', (name, lines, fields) => {
  const { layout, rows } = read(lines);
  expect(layout.layers).toEqual([`${name}, inferred`]);
  expect(rows).toMatchObject([{ addressChain: '192.0.2.1', url: '/a', status: 200, ...fields }]);
});
