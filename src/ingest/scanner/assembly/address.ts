import { byteAt, COLON, DOT, equalTo, isDigit, ZERO } from './bytes';

/** The end of an address that is written in canonical form already; otherwise 0. */
export function endOfAddress(start: usize): usize {
  const end = endOfIpv4(start);
  return end !== 0 ? end : endOfIpv6(start);
}

function placesAbove(digits: v128, digit: i8): i32 {
  return i8x16.bitmask(i8x16.gt_u(digits, i8x16.splat(digit)));
}

/** Works on a bit for each byte, since a loop would stumble over the length of every part. */
export function endOfIpv4(start: usize): usize {
  const bytes = v128.load(start);
  const values = i8x16.sub(bytes, i8x16.splat(i8(ZERO)));
  const allDots = i8x16.bitmask(equalTo(bytes, DOT));
  const allDigits = placesAbove(values, 9) ^ 0xffff;
  const length = ctz(~(allDots | allDigits));
  const inside = (1 << length) - 1;
  const dots = allDots & inside;
  const digits = allDigits & inside;

  const firsts = digits & ~(digits << 1);
  const ofTwo = firsts & (digits >> 1);
  const ofThree = ofTwo & (digits >> 2);
  const tooLong = ofThree & (digits >> 3);
  const padded = ofTwo & ~placesAbove(values, 0);
  const above5 = placesAbove(values, 5);
  const above55 = (above5 >> 1) | ((placesAbove(values, 4) >> 1) & (above5 >> 2));
  const above255 = ofThree & (placesAbove(values, 2) | (placesAbove(values, 1) & above55));
  const hasFourParts = popcnt(dots) === 3 && popcnt(firsts) === 4;
  return hasFourParts && length < 16 && (tooLong | padded | above255) === 0 ? start + length : 0;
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
