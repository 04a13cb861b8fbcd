import { parseArgs } from 'node:util';
import { type DnsServer, parseDnsServer } from './node/dns-resolver.ts';
import { FIRST_PORT } from './node/server.ts';

export const USAGE = `Usage: crawltrail [options]

Serves Crawltrail on this computer, and opens it in your browser.

  --port NUMBER     the port to use (default: the first free one from ${FIRST_PORT})
  --no-open         print the address, but do not open a browser
  --dns HOST:PORT   the DNS server for verifying crawlers (default: the system's)
  --allow-private   also fetch robots.txt and sitemaps from private addresses
  -h, --help        show this text
  -v, --version     show the version`;

interface CommandOptions {
  port: number | undefined;
  open: boolean;
  dns: DnsServer | undefined;
  allowPrivate: boolean;
  help: boolean;
  version: boolean;
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) {
    throw new Error(`"${text}" is not a port. Give a number up to 65535.`);
  }
  return Number(text);
}

export function parseOptions(args: string[]): CommandOptions {
  const { values } = parseArgs({
    args,
    options: {
      port: { type: 'string' },
      'no-open': { type: 'boolean', default: false },
      dns: { type: 'string' },
      'allow-private': { type: 'boolean', default: false },
      help: { type: 'boolean', short: 'h', default: false },
      version: { type: 'boolean', short: 'v', default: false },
    },
  });
  return {
    port: values.port === undefined ? undefined : parsePort(values.port),
    open: !values['no-open'],
    dns: values.dns === undefined ? undefined : parseDnsServer(values.dns),
    allowPrivate: values['allow-private'],
    help: values.help,
    version: values.version,
  };
}
