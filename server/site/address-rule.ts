import ipaddr from 'ipaddr.js';
import { addressBytes, NetworkSet, parseAddress } from '../../bots/addresses.ts';

const GLOBAL_IPV6 = new NetworkSet(['2000::/3']);
/** On an IPv6-only network, DNS64 puts a site's IPv4 address in the last four bytes (RFC 6052). */
const NAT64 = new NetworkSet(['64:ff9b::/96']);

/**
 * Whether an address is on the public internet. Everything with a special purpose fails: private,
 * loopback, link-local, carrier NAT, multicast, reserved, and IPv6 tunnels that may wrap those.
 */
export function isPublicAddress(text: string): boolean {
  const value = parseAddress(text);
  if (value === null) return false;
  const bytes = addressBytes(value);
  if (NAT64.hasValue(value)) return isPublicAddress(bytes.slice(-4).join('.'));
  if (typeof value === 'bigint' && !GLOBAL_IPV6.hasValue(value)) return false;
  return ipaddr.fromByteArray(bytes).range() === 'unicast';
}
