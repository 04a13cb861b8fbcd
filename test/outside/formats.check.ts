import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { read } from '../ingest/formats/support.ts';
import { analyze, file } from '../ingest/pipeline/harness.ts';

// Logs from the test suites of Elastic Beats, CrowdSec and lnav, against what those tools read.

const folder = join(process.env.CRAWLTRAIL_OUTSIDE, 'outside', 'formats');
const logs = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.log'));

const FORMAT_OF_FOLDER = {
  'alb-elb': /^AWS load balancer/,
  apache: /^Apache/,
  'caddy-json': /^Caddy/,
  'cloudflare-logpush': /^Cloudflare/,
  cloudfront: /^CloudFront/,
  haproxy: /^HAProxy/,
  'iis-w3c': /^IIS/,
  nginx: /^Apache\/nginx/,
  'traefik-clf': /^Traefik$/,
  'traefik-json': /^Traefik JSON/,
};
/** Headers, notices and error messages, which these files have among their requests. */
const NO_REQUEST =
  /^$|^#|^DEBUG|^\[\w{3} |\[error\]|started\.$|SSL handshake|heartbeat|"level":"debug"/;

function fromBeats(event) {
  const query = event['url.query'] && event['url.query'] !== '-' ? `?${event['url.query']}` : '';
  return {
    // Beats reads HAProxy's times in the machine's zone, and so leaves them out.
    time: event['@timestamp'],
    ip: event['source.ip'],
    method: event['http.request.method'],
    url: event['url.original'] ?? (event['url.path'] && event['url.path'] + query),
    status: event['http.response.status_code'],
    bytes: event['http.response.body.bytes'] ?? event['http.response.bytes'],
    durationMs: event['event.duration'] && event['event.duration'] / 1e6,
    referer: event['http.request.referrer'],
    userAgent: event['user_agent.original'],
  };
}

function fromCrowdSec({ Meta: meta, Parsed: parsed }) {
  return {
    ip: meta.source_ip,
    method: meta.http_verb,
    path: meta.http_path?.split('?')[0],
    status: Number(meta.http_status),
    bytes: Number(parsed.body_bytes_sent ?? parsed.bytes ?? parsed.sent_bytes ?? parsed.sc_bytes),
    userAgent: meta.http_user_agent,
  };
}

/** What the peer read from each line, by the line's text. */
function peerReadings(name, text) {
  const expected = JSON.parse(readFileSync(join(folder, `${name}-expected.json`), 'utf8'));
  if (Array.isArray(expected)) {
    const lineAt = (offset) => Buffer.from(text).subarray(offset).toString().split(/\r?\n/)[0];
    return expected.map((event) => [lineAt(event['log.offset']), fromBeats(event)]);
  }
  const events = Object.values(Object.values(expected)[0]).filter(
    ({ Success, Meta }) => Success && !Meta.log_type?.includes('error') && Meta.http_verb,
  );
  return events.map((event) => [event.Parsed.message, fromCrowdSec(event)]);
}

/** Beats turns every plus of an IIS agent into a space, even the one in "+http://". */
const withoutPluses = (agent) => agent?.replaceAll('+', ' ');

describe.each(logs)('%s', (name) => {
  const text = readFileSync(join(folder, name), 'utf8');
  const lines = text.split(/\r?\n/);

  test('is detected, and all its requests are imported', async () => {
    const [source] = (await analyze([file('log', readFileSync(join(folder, name)))])).sources;
    expect(source.layers.at(-1)).toMatch(FORMAT_OF_FOLDER[name.split('/')[0]]);
    expect(source.requests).toBe(lines.filter((line) => !NO_REQUEST.test(line)).length);
  });

  test.runIf(existsSync(join(folder, `${name}-expected.json`)))('agrees with its peer', () => {
    const { outcomes } = read(lines);
    const readings = peerReadings(name, text).filter(([line]) => !NO_REQUEST.test(line));
    expect(readings.length).toBeGreaterThan(0);
    for (const [line, { ip, ...theirs }] of readings) {
      const { record } = outcomes[lines.indexOf(line)];
      const ours = {
        ...record,
        time: new Date(record.time).toISOString(),
        path: record.url?.split('?')[0],
        userAgent: withoutPluses(record.userAgent),
      };
      theirs.userAgent = withoutPluses(theirs.userAgent);
      const stated = Object.entries(theirs).filter(([, value]) => value && value !== '-');
      expect.soft(ours, line).toMatchObject(Object.fromEntries(stated));
      if (/^[\d.]+$/.test(ip)) expect.soft(record.addressChain.split(', '), line).toContain(ip);
    }
  });
});
