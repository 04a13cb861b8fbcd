const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();

/** Bytes 0x80 to 0x9F, which Node 20's TextDecoder reads as Latin-1 control codes. */
const WINDOWS_1252_SPECIALS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Decodes UTF-8, or Windows-1252 when the bytes are not valid UTF-8. */
export function decodeLine(bytes: Uint8Array): string {
  // A fatal decoder would be shorter, but throwing once a line is far too slow.
  const text = utf8.decode(bytes);
  return text.includes('\ufffd') && !encodesTo(text, bytes) ? decodeWindows1252(bytes) : text;
}

/** Tells a replacement character that was in the bytes from one that the decoder put there. */
function encodesTo(text: string, bytes: Uint8Array): boolean {
  const encoded = encoder.encode(text);
  return encoded.length === bytes.length && encoded.every((byte, index) => byte === bytes[index]);
}

function decodeWindows1252(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes) {
    const isSpecial = byte >= 0x80 && byte <= 0x9f;
    text += isSpecial ? WINDOWS_1252_SPECIALS.charAt(byte - 0x80) : String.fromCharCode(byte);
  }
  return text;
}
