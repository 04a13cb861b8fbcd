// Finds where a number or the like ends. Each function returns 0 if there is none at `start`.

import { byteAt, DASH, DOT, endOfDigits, isDigit, isHex, startsWith, ZERO } from './bytes';

export function endOfWhole(start: usize): usize {
  return isDigit(byteAt(start)) ? endOfDigits(start) : 0;
}

export function endOfNumber(start: usize): usize {
  const whole = endOfDigits(start);
  if (whole === start) return 0;
  return byteAt(whole) === DOT && isDigit(byteAt(whole + 1)) ? endOfDigits(whole + 1) : whole;
}

export function endOfThousandths(start: usize): usize {
  const end = endOfNumber(start);
  return end === endOfDigits(start) + '.000'.length ? end : 0;
}

export function endOfHex(start: usize): usize {
  if (!isHex(byteAt(start))) return 0;
  let at = start;
  while (isHex(byteAt(at)) || byteAt(at) === DASH) at++;
  return at;
}

/** JSON's true, false, null, or a number with no exponent. */
export function endOfLiteral(start: usize): usize {
  if (startsWith(start, 'true') || startsWith(start, 'null')) return start + 4;
  if (startsWith(start, 'false')) return start + 5;
  const digits = byteAt(start) === DASH ? start + 1 : start;
  return byteAt(digits) === ZERO && isDigit(byteAt(digits + 1)) ? 0 : endOfNumber(digits);
}
