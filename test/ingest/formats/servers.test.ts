import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { read } from './support.ts';

// The fixtures were written by the servers themselves: see scripts/record-server-logs.ts.
const fixture = (name) =>
  readFileSync(new URL(`../../fixtures/servers/${name}`, import.meta.url), 'utf8');

const RECORDED = {
  'nginx-main.log': { layers: ['Apache/nginx combined'], forwarded: true },
  'nginx-json.log': { layers: ['JSON'], forwarded: true, host: true, duration: true },
  'nginx-custom.log': { layers: ['Your log format'], forwarded: true, host: true, duration: true },
  'apache-combined.log': { layers: ['Apache/nginx combined'] },
  'apache-vhost.log': { layers: ['Apache/nginx combined with virtual host'], host: true },
  'apache-custom.log': { layers: ['Your log format'], host: true, duration: true },
  'caddy.log': { layers: ['Caddy JSON'], forwarded: true, host: true, duration: true },
  'haproxy.log': {
    layers: ['syslog', 'HAProxy'],
    forwarded: true,
    host: true,
    duration: true,
    countsHeaders: true,
  },
};

describe.each(Object.entries(RECORDED))('%s', (name, has) => {
  const { timeZone, logs, exchanges } = JSON.parse(fixture(`${name.split(/[-.]/)[0]}.sent.json`));
  const lines = fixture(name).trimEnd().split('\n');
  const { layout, rows, reasons } = read(lines, { timeZone, logFormat: logs[name] ?? undefined });

  test('is detected, and every line is a request', () => {
    expect([layout.layers, reasons, rows.length]).toEqual([has.layers, [], lines.length]);
  });

  test.each(exchanges.map((sent, index) => [index + 1, sent]))(
    'request %i reads as it was sent',
    (number, sent) => {
      const row = rows[number - 1];
      const url = sent.target.replace('http://shop.example', '');
      expect(row).toMatchObject({
        addressChain: [has.forwarded && sent.forwardedFor, '127.0.0.1'].filter(Boolean).join(', '),
        method: sent.method,
        url,
        status: sent.status,
        userAgent: sent.userAgent ?? '',
      });
      expect(row.referer).toBe(sent.referer);
      expect(row.host).toBe(has.host || url !== sent.target ? 'shop.example' : undefined);
      expect('durationMs' in row).toBe(has.duration ?? false);
      expect(row.durationMs ?? 0).toBeLessThan(sent.answeredAt - sent.sentAt + 100);
      expect(Math.abs(Date.parse(row.time) - sent.sentAt)).toBeLessThan(1500);
      // HAProxy counts the headers too, and in its own inner form.
      if (!has.countsHeaders) expect(row.bytes).toBe(sent.bodyBytes);
    },
  );

  test('TLS bytes, where they are logged, are a request with no URL', () => {
    const rest = rows
      .slice(exchanges.length)
      .map(({ method, url, status }) => [method, url, status]);
    expect(rest).toEqual(name === 'caddy.log' ? [] : [[undefined, undefined, 400]]);
  });
});
