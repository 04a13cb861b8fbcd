import { byteAt, COLON, DOT, isDigit, ZERO } from './bytes';

/** The end of an address that is written in canonical form already; otherwise 0. */
export function endOfAddress(start: usize): usize {
  const end = endOfIpv4(start);
  return end !== 0 ? end : endOfIpv6(start);
}

export function endOfIpv4(start: usize): usize {
  let at = start;
  for (let part = 0; part < 4; part++) {
    if (part > 0 && byteAt(at++) !== DOT) return 0;
    const first = at;
    let value = 0;
    while (isDigit(byteAt(at))) value = value * 10 + byteAt(at++) - ZERO;
    const length = at - first;
    if (length === 0 || length > 3 || value > 255) return 0;
    if (length > 1 && byteAt(first) === ZERO) return 0;
  }
  return at;
}

function isLowerHex(byte: i32): bool {
  return isDigit(byte) || u32(byte - 0x61) < 6;
}

/**
 * The part of RFC 5952 that is easy to be sure of: lower case, no leading zeros, no zero group
 * first or beside another or the `::`, and a `::` that stands for two groups or more.
 */
function endOfIpv6(start: usize): usize {
  let at = start;
  let groups = 0;
  let hasGap = false;
  let allowsZero = false;
  for (;;) {
    const first = at;
    while (isLowerHex(byteAt(at))) at++;
    const length = at - first;
    if (length === 0 || length > 4) return 0;
    const isZero = byteAt(first) === ZERO;
    if (isZero && (length > 1 || !allowsZero)) return 0;
    allowsZero = !isZero;
    groups++;

    if (byteAt(at) !== COLON) break;
    at++;
    if (byteAt(at) === COLON) {
      if (hasGap || isZero) return 0;
      hasGap = true;
      allowsZero = false;
      at++;
    }
  }
  const isComplete = hasGap ? groups <= 6 : groups === 8;
  return isComplete ? at : 0;
}
