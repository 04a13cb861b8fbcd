import { CARRIAGE_RETURN, type Framer, LINE_FEED, QUOTE, SPACE } from './framer.ts';

const BACKSLASH = 0x5c;
const COMMA = 0x2c;
const OPEN_ARRAY = 0x5b;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

/**
 * Puts each record of a JSON document on a line of its own, however the document is laid out. It
 * counts braces and keeps nothing, so an array of any size streams through. Text that is outside
 * every object is passed on as lines too, to be counted as rejected rather than lost.
 */
export function createJsonFramer(envelopes: number): Framer {
  let depth = 0;
  let isInRecord = false;
  let isInStrayText = false;
  let isInString = false;
  let isEscaped = false;
  let previousSymbol = 0;
  let output = new Uint8Array(0);
  let length = 0;

  function write(byte: number): void {
    output[length++] = byte;
  }

  function endLine(): void {
    if (isInRecord || isInStrayText) write(LINE_FEED);
    isInRecord = false;
    isInStrayText = false;
  }

  function readInString(byte: number): void {
    if (byte === LINE_FEED || byte === CARRIAGE_RETURN) {
      // No string spans lines, so this record was cut off. The next may be sound.
      isInString = false;
      depth = Math.min(depth, envelopes);
      endLine();
    } else {
      if (isInRecord) write(byte);
      isInString = isEscaped || byte !== QUOTE;
    }
    isEscaped = !isEscaped && byte === BACKSLASH;
  }

  function readBetweenObjects(byte: number): void {
    if (byte === LINE_FEED || byte === CARRIAGE_RETURN) {
      endLine();
    } else if (isInStrayText || !isPunctuation(byte)) {
      isInStrayText = true;
      write(byte);
    }
  }

  function readSymbol(byte: number): void {
    if (byte === OPEN_OBJECT) {
      const isArrayItem = previousSymbol === OPEN_ARRAY || previousSymbol === COMMA;
      if (depth === envelopes && (envelopes === 0 || isArrayItem)) {
        endLine();
        isInRecord = true;
      }
      depth++;
    }
    if (isInRecord) write(byte);
    if (byte === CLOSE_OBJECT && --depth === envelopes) endLine();
    isInString = byte === QUOTE;
    previousSymbol = byte;
  }

  return (chunk) => {
    // At worst each byte is followed by a line feed.
    if (output.length <= chunk.length * 2) output = new Uint8Array(chunk.length * 2 + 1);
    length = 0;
    for (let index = 0; index < chunk.length; index++) {
      const byte = chunk[index] ?? 0;
      if (isInString) readInString(byte);
      else if (depth === 0 && byte !== OPEN_OBJECT) readBetweenObjects(byte);
      else if (byte > SPACE) readSymbol(byte);
    }
    return output.subarray(0, length);
  };
}

function isPunctuation(byte: number): boolean {
  const isOfArray = byte === OPEN_ARRAY || byte === CLOSE_ARRAY || byte === COMMA;
  return byte <= SPACE || isOfArray || BYTE_ORDER_MARK.includes(byte);
}
