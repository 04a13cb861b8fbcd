import type { LogFormat, Sample } from './kit/format.ts';
import { type JsonSettings, jsonFormat } from './kit/json-format.ts';
import { SAMPLE_ROW } from './kit/sample-row.ts';
import type { Schema } from './kit/schema.ts';

// https://caddyserver.com/docs/logging

const schema: Schema = {
  name: 'Caddy',
  mark: /"logger"\s*:\s*"http\.log\.access|"msg"\s*:\s*"handled request"/,
  fields: {
    ts: 'time',
    'request.remote_ip': 'address',
    'request.remote_addr': 'address',
    'request.headers.X-Forwarded-For': 'forwarded',
    'request.client_ip': 'forwarded',
    'request.host': 'host',
    'request.method': 'method',
    'request.uri': 'url',
    'request.headers.User-Agent': 'userAgent',
    status: 'status',
    size: 'bytes',
    duration: 'seconds',
  },
  headers: { request: 'request.headers.*', response: 'resp_headers.*' },
  omitsEmptyAgent: true,
  // An error entry repeats its request, which the access entry that follows would count again.
  createFilter: () => (entry) =>
    entry.msg === 'handled request' || String(entry.logger).startsWith('http.log.access'),
  filterKeys: ['msg', 'logger'],
};

const samples: Sample[] = [
  {
    lines: [
      '{"level":"error","ts":1773041415.1,"logger":"http.log.error","msg":"dial failed","request":{"remote_ip":"192.0.2.1","method":"GET","uri":"/a"},"status":502}',
      '{"level":"info","ts":1773041415.123,"logger":"http.log.access.log0","msg":"handled request","request":{"remote_ip":"10.0.0.2","client_ip":"192.0.2.1","method":"GET","host":"example.com:8443","uri":"/a?b=%20","headers":{"Accept-Language":["de"],"Content-Type":["application/json"]}},"resp_headers":{"Cache-Control":["no-cache"],"Cache-Status":["Souin; hit; ttl=60"],"Content-Type":["text/html; charset=utf-8"]},"duration":0.25,"size":512,"status":200}',
    ],
    rows: [
      {
        ...SAMPLE_ROW,
        time: '2026-03-09T07:30:15.123Z',
        addressChain: '192.0.2.1, 10.0.0.2',
        host: 'example.com',
        durationMs: 250,
        userAgent: '',
        language: 'de',
        cache: 'hit',
        content_type: 'text/html',
      },
    ],
  },
];

export const caddy: LogFormat<JsonSettings> = {
  ...jsonFormat('caddy', schema, samples),
  vendorLayouts: [
    {
      // The console format: some words, then the JSON.
      name: 'Caddy',
      mark: /\thttp\.log\.access\S*\thandled request\t/,
      fields: { duration: 'seconds' },
    },
  ],
};
