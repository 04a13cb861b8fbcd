import ipaddr from 'ipaddr.js';
import { memoise } from './memoise.ts';

const OCTET = '(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';
const CANONICAL_IPV4 = new RegExp(`^${OCTET}(?:\\.${OCTET}){3}$`);
const IPV4_WITH_PORT = /^(\d{1,3}(?:\.\d{1,3}){3})(?::\d{1,5})?$/;
/** IPv6 before a port, or an address that a chat or a ticket has turned into a Markdown link. */
const BRACKETED = /^\[([^\]]+)\](?::\d{1,5}|\(\S+\))?$/;
/** The asterisk is for anonymised addresses, such as 192.0.2.*. */
const HOST_NAME = /^(?=[\d._-]*[a-z*])([\w*][\w.*-]*)(?::\d{1,5})?$/i;
/** What servers write where they have no address. */
const NO_ADDRESS = /^(?:-?|unknown|unix(?::.*)?)$/i;
const LONGEST_NAME = 260;

const canonicalIpv6 = memoise((text) => parseIpv6(text.replace(/%[^\s,]*$/, '')));

/** An IP address as RFC 5952 writes it, with no port, zone or ::ffff:. Null for anything else. */
export function canonicalIp(text: string): string | null {
  if (CANONICAL_IPV4.test(text)) return text;
  if (text.length > LONGEST_NAME) return null;
  const bare = BRACKETED.exec(text)?.[1] ?? text;
  const ipv4 = IPV4_WITH_PORT.exec(bare)?.[1]?.split('.').map(Number).join('.');
  if (ipv4) return CANONICAL_IPV4.test(ipv4) ? ipv4 : null;
  return /^[\da-f]{0,4}:/i.test(bare) ? canonicalIpv6(bare) : null;
}

function parseIpv6(text: string): string | null {
  if (!ipaddr.IPv6.isValid(text)) {
    // A port follows without brackets in some logs. It shows only if it cannot be a last group.
    const portless = withoutPort(text);
    return portless !== text && ipaddr.IPv6.isValid(portless) ? parseIpv6(portless) : null;
  }
  const address = ipaddr.IPv6.parse(text);
  if (address.isIPv4MappedAddress()) return address.toIPv4Address().toString();
  return address.toRFC5952String();
}

/** For formats that always write a port, and no brackets around IPv6. */
export function withoutPort(endpoint: string): string {
  return endpoint.replace(/:\d{1,5}$/, '');
}

/** An IP address, or else a host name in lower case. */
export function canonicalAddress(text: string): string | null {
  const ip = canonicalIp(text);
  if (ip !== null || text.length > LONGEST_NAME || isNoAddress(text)) return ip;
  return HOST_NAME.exec(text)?.[1]?.toLowerCase() ?? null;
}

export function isNoAddress(text: string): boolean {
  return NO_ADDRESS.test(text);
}

/**
 * The forwarded list, then the peer, which may itself be a list. Anyone can write to a forwarded
 * header, so whatever in it is not an IP address is dropped.
 */
export function addressChain(forwarded: string | null, peer: string | null): string | null {
  // Caddy gives the peer as the client too, when there is no proxy.
  const isDirect = forwarded === null || forwarded === peer;
  const loneIp = isDirect && peer !== null ? canonicalIp(peer) : null;
  if (loneIp !== null) return loneIp;
  const peers = splitList(peer).map(canonicalAddress).filter(Boolean);
  const hops = splitList(forwarded).map(canonicalIp).filter(Boolean);
  // A server that has put the forwarded client in the peer's place logs it twice.
  if (hops.at(-1) === peers[0]) hops.pop();
  return [...hops, ...peers].join(', ') || null;
}

function splitList(list: string | null): string[] {
  return list === null ? [] : list.split(/[\s,]+/);
}

/** A site's name in lower case, without any scheme or port. Null for nginx's catch-all "_" and for junk. */
export function canonicalHost(text: string): string | null {
  const name = /^https?:\/\/([^/?#]*)/.exec(text)?.[1] ?? text;
  return canonicalAddress(name)?.replace(/\.$/, '') ?? null;
}
