const LINE_FEED = 0x0a;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const COMMA = 0x2c;
export const DASH = 0x2d;
export const DOT = 0x2e;
export const SLASH = 0x2f;
export const ZERO = 0x30;
export const COLON = 0x3a;
const BACKSLASH = 0x5c;
const DELETE = 0x7f;

export function byteAt(at: usize): i32 {
  return load<u8>(at);
}

export function isDigit(byte: i32): bool {
  return u32(byte - ZERO) < 10;
}

/** Whether the text at `at` starts with `text`, which is ASCII and 8 characters at most. */
export function startsWith(at: usize, text: string): bool {
  const wide = v128.load(changetype<usize>(text));
  const expected = i64x2.extract_lane(i8x16.narrow_i16x8_u(wide, wide), 0);
  return (load<i64>(at) ^ expected) << (64 - 8 * text.length) === 0;
}

/** The first quote, backslash, byte below `lowest` or byte that is not printable ASCII. */
export function endOfPlainText(start: usize, lowest: i8): usize {
  let at = start;
  let found = 0;
  do {
    const bytes = v128.load(at);
    // The comparison is signed, so it also finds bytes from 0x80 up.
    const unprintable = v128.or(
      i8x16.lt_s(bytes, i8x16.splat(lowest)),
      i8x16.eq(bytes, i8x16.splat(i8(DELETE))),
    );
    const quoting = v128.or(
      i8x16.eq(bytes, i8x16.splat(i8(QUOTE))),
      i8x16.eq(bytes, i8x16.splat(i8(BACKSLASH))),
    );
    found = i8x16.bitmask(v128.or(unprintable, quoting));
    at += 16;
  } while (found === 0);
  return at - 16 + ctz(found);
}

/** The next line feed, of which there must be one. */
export function endOfLine(start: usize): usize {
  let at = start;
  let found = 0;
  do {
    found = i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(i8(LINE_FEED))));
    at += 16;
  } while (found === 0);
  return at - 16 + ctz(found);
}
