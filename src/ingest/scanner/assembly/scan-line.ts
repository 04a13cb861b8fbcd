// Reads the lines of an Apache or nginx log that have no surprises in them:
//
//   192.0.2.1 - - [14/Oct/2026:21:15:02 +0000] "GET /a HTTP/1.1" 200 412 "referer" "agent"
//
// It never rejects a line. At the first doubt it declines, and the line parser decides.

import { byteAt, DASH, endOfPlainText, isDigit, QUOTE, SLASH, SPACE } from './bytes';
import { readClient, readForwarded } from './client';
import { at, moveTo, readNumber, setSpan, skip, spanEnd, spanStart } from './cursor';
import { dictionaries, Field } from './dictionary';
import { setId, setNumbers } from './rows';
import { readTime, TIME_LENGTH } from './time';

const NULL_ID = 0;
const NULL_NUMBER = -1;
/** Well under MAX_LINE_BYTES, which is for the line reader to enforce. */
const LONGEST_LINE: usize = 65536;
/** Such as `NULL` and `(null)`, which the line parser knows. */
const LONGEST_WORD_FOR_NOTHING: usize = 6;

function skipDigit(): bool {
  moveTo(at + 1);
  return isDigit(byteAt(at - 1));
}

function readRequest(): bool {
  let methodEnd = at;
  while (u32(byteAt(methodEnd) - 0x41) < 26) methodEnd++;
  if (methodEnd - at < 3 || methodEnd - at > 7) return false;
  if (byteAt(methodEnd) !== SPACE || byteAt(methodEnd + 1) !== SLASH) return false;
  setSpan(Field.Method, at, methodEnd);

  moveTo(endOfPlainText(methodEnd + 1, i8(SPACE + 1)));
  setSpan(Field.Url, methodEnd + 1, at);
  return skip(' HTTP/') && skipDigit() && (!skip('.') || skipDigit());
}

function readStatus(): u32 {
  const start = at;
  const status = readNumber();
  return at - start === 3 && status >= 100 ? u32(status) : 0;
}

/** Reads up to and past the closing quote. */
function readHeader(field: Field): bool {
  const start = at;
  const end = endOfPlainText(start, i8(SPACE));
  if (byteAt(end) !== QUOTE || byteAt(end - 1) === SPACE) return false;
  moveTo(end + 1);

  if (end - start > LONGEST_WORD_FOR_NOTHING) {
    setSpan(field, start, end);
    return true;
  }
  // A client that sent no agent has the empty one.
  setSpan(field, field === Field.Agent ? start : 0, start);
  return end === start || (end === start + 1 && byteAt(start) === DASH);
}

/** Reads what follows the size: nothing, or the referer, the agent and harmless extras. */
function readHeaders(): bool {
  if (!skip(' "')) {
    setSpan(Field.Referer, 0, 0);
    setSpan(Field.Agent, 0, 0);
    return true;
  }
  if (!readHeader(Field.Referer) || !skip(' "') || !readHeader(Field.Agent)) return false;
  if (skip(' "') && !readForwarded()) return false;
  // A bare number says nothing, since its unit is unknown.
  while (skip(' ')) {
    if (readNumber() < 0 || (skip('.') && readNumber() < 0)) return false;
  }
  return true;
}

function storeFields(row: u32): void {
  for (let field = 0; field < Field.Count; field++) {
    const start = spanStart(field);
    setId(row, field, start === 0 ? NULL_ID : dictionaries[field].intern(start, spanEnd(field)));
  }
}

/** Stores the line at `start` as a row and returns the next line's start; or returns 0. */
export function scanLine(start: usize, row: u32, sourceId: u32, offsetMinutes: i32): usize {
  moveTo(start);
  if (!readClient() || !skip(' - - [')) return 0;

  const second = readTime(at, offsetMinutes);
  moveTo(at + TIME_LENGTH);
  if (second === 0 || !skip('] "') || !readRequest() || !skip('" ')) return 0;

  const status = readStatus();
  if (status === 0 || !skip(' ')) return 0;
  const bytes = skip('-') ? 0 : readNumber();
  if (bytes < 0 || !readHeaders()) return 0;
  if (!(skip('\n') || skip('\r\n')) || at - start > LONGEST_LINE) return 0;

  setNumbers(row, second, 0, sourceId, status, f64(bytes), NULL_NUMBER);
  storeFields(row);
  return at;
}
