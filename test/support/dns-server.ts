import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { decode, encode } from '@dnsquery/dns-packet';
import { freePort } from './free-port.ts';

/**
 * Addresses that claim to be Googlebot, and what DNS says of each: the PTR's name, and whether
 * that name leads back to the address.
 */
export const DNS_CASES = {
  googlebot: { ip: '66.249.66.1', name: 'crawl-66-249-66-1.googlebot.com', confirms: true },
  googlebotIpv6: { ip: '2001:4860:4801:10::1', name: 'crawl-v6.googlebot.com', confirms: true },
  notResolvingBack: { ip: '203.0.113.1', name: 'crawl-66-249-66-1.googlebot.com', confirms: false },
  lookAlikeSuffix: { ip: '203.0.113.2', name: 'crawl.googlebot.com.evil.example', confirms: true },
  lookAlikePrefix: { ip: '203.0.113.3', name: 'crawl.notgooglebot.com', confirms: true },
  cloudCustomer: {
    ip: '203.0.113.4',
    name: '4.113.0.203.bc.googleusercontent.com',
    confirms: true,
  },
  cname: { ip: '66.249.66.2', name: 'crawl-66-249-66-2.googlebot.com', confirms: true },
  nxdomain: { ip: '203.0.113.5' },
  servfail: { ip: '203.0.113.6' },
  timeout: { ip: '203.0.113.7' },
};

/** A name with more addresses than one UDP answer holds. */
export const CROWDED = {
  name: 'crowded.example',
  ips: Array.from({ length: 100 }, (_, index) => `198.51.100.${index + 1}`),
};

const DNSMASQ = [...process.env.PATH.split(delimiter), '/usr/sbin']
  .map((folder) => join(folder, 'dnsmasq'))
  .find((path) => existsSync(path));

/** Tests skip on a machine without dnsmasq, but never in CI. */
export const SKIP_DNS_TESTS = !DNSMASQ && !process.env.CI;

const reverseName = (ipv4) => `${ipv4.split('.').reverse().join('.')}.in-addr.arpa`;

/** The server behind dnsmasq: it fails for one address and stays silent for the rest. */
async function startBrokenUpstream() {
  const socket = createSocket('udp4');
  socket.on('message', (message, sender) => {
    const { id, questions } = decode(message);
    if (questions[0].name.toLowerCase() !== reverseName(DNS_CASES.servfail.ip)) return;
    const servfail = encode({ id, questions, type: 'response', flags: 2 });
    socket.send(servfail, sender.port, sender.address);
  });
  socket.bind(0, '127.0.0.1');
  await once(socket, 'listening');
  return socket;
}

function records(upstreamPort) {
  const { cname, notResolvingBack, servfail, timeout, ...others } = DNS_CASES;
  const delegated = '2.0-25.66.249.66.in-addr.arpa';
  return [
    // A host record gives both the address and its PTR.
    ...Object.values(others)
      .filter(({ confirms }) => confirms)
      .map(({ name, ip }) => `--host-record=${name},${ip}`),
    `--ptr-record=${reverseName(notResolvingBack.ip)},${notResolvingBack.name}`,
    // Classless delegation, RFC 2317.
    `--cname=${reverseName(cname.ip)},${delegated}`,
    `--ptr-record=${delegated},${cname.name}`,
    `--address=/${cname.name}/${cname.ip}`,
    ...CROWDED.ips.map((ip) => `--host-record=${CROWDED.name},${ip}`),
    ...[servfail, timeout].map(
      ({ ip }) => `--server=/${reverseName(ip)}/127.0.0.1#${upstreamPort}`,
    ),
  ];
}

const { googlebot } = DNS_CASES;

/** What dnsmasq holds in place of the cases, to play a resolver that must not be believed. */
export const MISLEADING_ZONES = {
  empty: [],
  reverseOnly: [`--ptr-record=${reverseName(googlebot.ip)},${googlebot.name}`],
  // As an ad blocker answers.
  blockedNames: [
    `--ptr-record=${reverseName(googlebot.ip)},${googlebot.name}`,
    '--address=/googlebot.com/0.0.0.0',
  ],
  madeUpNames: ['--synth-domain=internal.example,0.0.0.0,255.255.255.255,ip-'],
};

/** Starts dnsmasq on loopback, cut off from the machine's resolver and hosts file. */
export async function startDnsServer(zone?: string[]) {
  if (!DNSMASQ) throw new Error('dnsmasq is not installed (Debian: dnsmasq-base).');
  const upstream = await startBrokenUpstream();
  const port = await freePort();
  const dnsmasq = spawn(DNSMASQ, [
    ...['--no-daemon', '--conf-file=/dev/null', '--no-resolv', '--no-hosts'],
    ...['--listen-address=127.0.0.1', '--bind-interfaces', `--port=${port}`],
    ...(zone ?? records(upstream.address().port)),
    // Everything else does not exist.
    '--local=/#/',
  ]);
  const exited = once(dnsmasq, 'exit');
  let log = '';
  await new Promise((resolve, reject) => {
    dnsmasq.stderr.on('data', (text) => {
      log += text;
      if (log.includes('started')) resolve();
    });
    exited.then(() => reject(new Error(`dnsmasq did not start: ${log}`)));
  });
  return {
    address: '127.0.0.1',
    port,
    async close() {
      upstream.close();
      dnsmasq.kill('SIGKILL');
      await exited;
    },
  };
}
