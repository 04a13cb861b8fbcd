import type { MaskFacts } from '../../../reports/lookups/mask-facts.ts';
import { anyForm, ESCAPE, unescaped } from './escapes.ts';
import { MASKED, type MaskText } from './masked.ts';

const OCTET = String.raw`(?:25[0-5]|2[0-4]\d|[01]?\d?\d)`;
// Open on the left, because an escape such as %20 can run into an address.
const IPV4 = new RegExp(String.raw`\d{1,3}(?:${anyForm('.')}${OCTET}){3}(?!\d)`, 'gi');
/** Providers name a client after its address, forwards or backwards: `c-198-51-100-7.isp.example`. */
const IPV4_IN_NAME = new RegExp(
  String.raw`(?<!\d[.-]?)${OCTET}(?:[.-]${OCTET}){3}(?=(?:-[a-z][\w-]*)?\.[a-z][\w-]*\.[a-z])`,
  'gi',
);

const GROUP = String.raw`[\da-f]{1,4}`;
const COLON = anyForm(':');
// All eight groups, or a `::`. A time of day has neither.
const IPV6 = new RegExp(
  [
    `(?:${GROUP}${COLON}){7}${GROUP}`,
    `(?:${GROUP}${COLON}){1,7}(?:${COLON}${GROUP}){1,7}`,
    `(?:${GROUP}${COLON}){3,7}${COLON}`,
    `${COLON}(?:${COLON}${GROUP}){3,7}`,
  ].join('|'),
  'gi',
);
/** Spares most texts the three searches. */
const MAY_HOLD_ADDRESS = /\d[.-]\d|[:%]/;
/** Escapes are matched too, so that their digits are not taken for the start of a name. */
const HOST_NAME = new RegExp(String.raw`${ESCAPE}|[\w-]+(?:\.[\w-]+)*`, 'gi');

function shortIpv4(address: string): string {
  // Chrome's version, such as 142.0.0.0, has this shape, and no client has such an address.
  return address.endsWith('.0.0.0') ? address : address.replace(/\d+$/, 'x');
}

function shortIpv6(address: string): string {
  return `${address.split(':', 2).filter(Boolean).join(':')}:x`;
}

/** Hides the addresses and host names of all clients but known bots. */
export function clientMask({ botAddresses, privateNames }: MaskFacts): MaskText {
  function maskAddress(written: string, shorten: MaskText): string {
    const address = unescaped(written);
    return botAddresses.has(address) ? written : shorten(address);
  }

  function maskAddressInName(written: string): string {
    const octets = written.split(/[.-]/);
    const isBot = [octets, octets.toReversed()].some((order) => botAddresses.has(order.join('.')));
    return isBot ? written : MASKED;
  }

  function maskNames(text: string): string {
    if (privateNames.size === 0) return text;
    return text.replace(HOST_NAME, (name) =>
      privateNames.has(name.toLowerCase()) ? MASKED : name,
    );
  }

  function maskAddresses(text: string): string {
    if (!MAY_HOLD_ADDRESS.test(text)) return text;
    return text
      .replace(IPV4_IN_NAME, maskAddressInName)
      .replace(IPV4, (address) => maskAddress(address, shortIpv4))
      .replace(IPV6, (address) => maskAddress(address, shortIpv6));
  }

  return (text) => maskAddresses(maskNames(text));
}
