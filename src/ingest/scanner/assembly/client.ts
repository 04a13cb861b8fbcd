// Addresses are too varied to be decoded one by one, so those that need no tidying are stored here.

import { endOfAddress, endOfIpv4 } from './address';
import { Buffer } from './buffer';
import { areEqual, byteAt, COLON, endOfDigits, startsWith } from './bytes';
import { Field } from './numbering';
import { isEmptyOrDash } from './numbers';
import { Reading, Step } from './outline';
import { recent } from './recent';

const IPV4_MAPPED = '::ffff:';
const LONGEST_PORT: usize = 5;
const COMMA_AND_SPACE: u16 = 0x202c;

const chain = new Buffer();

/** Where a canonical address ends that is all of the value, but for a port after IPv4; or 0. */
function endOfPeer(start: usize, end: usize): usize {
  const ipv4End = endOfIpv4(start);
  if (ipv4End === 0) return endOfAddress(start) === end ? end : 0;
  if (ipv4End === end) return end;
  const port = ipv4End + 1;
  const hasPort = byteAt(ipv4End) === COLON && end > port && end - port <= LONGEST_PORT;
  return hasPort && endOfDigits(port) === end ? ipv4End : 0;
}

/** Where the last of a list of canonical addresses starts, or 0 if it is no such list. */
function lastHopOf(list: Step): usize {
  let hop = list.start;
  let end = endOfAddress(hop);
  while (end !== 0 && end < list.end && startsWith(end, ', ')) {
    hop = end + 2;
    end = endOfAddress(hop);
  }
  return end === list.end ? hop : 0;
}

/** The id of the forwarded list and the peer, or 0 if they need decoding. */
export function internClient(reading: Reading): u32 {
  const strings = recent[Field.address];
  const value = reading.values[0];
  const isMapped = startsWith(value.start, IPV4_MAPPED);
  const peer = isMapped ? value.start + IPV4_MAPPED.length : value.start;
  const peerEnd = isMapped ? endOfIpv4(peer) : endOfPeer(peer, value.end);
  if (peerEnd === 0 || (isMapped && peerEnd !== value.end)) return 0;

  let index = reading.split;
  while (index < reading.values.length && isEmptyOrDash(reading.values[index])) index++;
  if (index === reading.values.length) return strings.intern(peer, peerEnd);

  const list = reading.values[index];
  const lastHop = lastHopOf(list);
  if (lastHop === 0) return 0;
  // A server that has put the forwarded client in the peer's place logs it twice.
  const length = peerEnd - peer;
  if (list.end - lastHop === length && areEqual(lastHop, peer, length)) {
    return strings.intern(list.start, list.end);
  }
  chain.length = 0;
  chain.append(list.start, list.end - list.start);
  store<u16>(chain.extend(2), COMMA_AND_SPACE);
  chain.append(peer, length);
  return strings.intern(chain.start, chain.start + chain.length);
}
