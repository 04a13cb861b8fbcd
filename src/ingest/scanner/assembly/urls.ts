// URLs and headers are too varied to be decoded one by one, so those that hold nothing to decode are stored
// here. Each function returns 0 or false for any other.

import { Buffer } from './buffer';
import {
  byteAt,
  EQUALS,
  equalTo,
  HASH,
  includes,
  isDigit,
  PERCENT,
  PLUS,
  QUESTION_MARK,
  SLASH,
  SPACE,
  startsWith,
} from './bytes';
import { Field } from './numbering';
import { isEmptyOrDash, isLoneBlank } from './numbers';
import { Kind, Reading, Step } from './outline';
import { recent } from './recent';
import { setId } from './rows';

const PROTOCOL_LENGTH: usize = 9;
/** Such as `NULL` and `(null)`, which the line parser knows. */
const LONGEST_WORD_FOR_NOTHING: usize = 6;

const joined = new Buffer();

function isVerbatim(start: usize, end: usize, reading: Reading): bool {
  if (!reading.isEncoded) return !includes(start, end, SPACE);
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const escapes = v128.or(equalTo(bytes, PERCENT), equalTo(bytes, HASH));
    const spaces = v128.or(equalTo(bytes, SPACE), equalTo(bytes, PLUS));
    const found = i8x16.bitmask(v128.or(escapes, spaces));
    if (found !== 0) return at + ctz(found) >= end;
  }
  return true;
}

function isProtocol(at: usize): bool {
  if (!startsWith(at, ' HTTP/') || !startsWith(at + 7, '.')) return false;
  return isDigit(byteAt(at + 6)) && isDigit(byteAt(at + 8));
}

/** Where the URL starts in a request line such as `GET /a HTTP/1.1`. */
function startOfTarget(request: Step): usize {
  let space = request.start;
  while (u32(byteAt(space) - 0x41) < 26) space++;
  const letters = space - request.start;
  if (request.hasEscapes || letters < 3 || letters > 7 || byteAt(space) !== SPACE) return 0;
  const end = request.end - PROTOCOL_LENGTH;
  return end > space && isProtocol(end) ? space + 1 : 0;
}

/** Stores the method and the path of a request line. */
export function storeRequest(reading: Reading, row: u32): bool {
  const request = reading.values[0];
  const start = startOfTarget(request);
  const end = request.end - PROTOCOL_LENGTH;
  if (start === 0 || byteAt(start) !== SLASH || !isVerbatim(start, end, reading)) return false;
  setId(row, Field.method, recent[Field.method].internWord(request.start, start - 1));
  setId(row, Field.url, recent[Field.url].intern(start, end));
  return true;
}

/** The id of a path with its query, which may be a value of its own. */
export function internUrl(reading: Reading): u32 {
  const strings = recent[Field.url];
  const path = reading.values[0];
  const queryCount = reading.values.length - reading.split;
  if (path.hasEscapes || path.end === path.start || byteAt(path.start) !== SLASH) return 0;
  if (queryCount > 1 || !isVerbatim(path.start, path.end, reading)) return 0;
  if (queryCount === 0 || isEmptyOrDash(reading.values[reading.split])) {
    return strings.intern(path.start, path.end);
  }

  const query = reading.values[reading.split];
  const length = query.end - query.start;
  if (query.hasEscapes || includes(path.start, path.end, QUESTION_MARK)) return 0;
  if (length <= LONGEST_WORD_FOR_NOTHING && !includes(query.start, query.end, EQUALS)) return 0;
  if (!isVerbatim(query.start, query.end, reading)) return 0;
  joined.length = 0;
  joined.append(path.start, path.end - path.start);
  if (byteAt(query.start) !== QUESTION_MARK) store<u8>(joined.extend(1), QUESTION_MARK);
  joined.append(query.start, length);
  return strings.intern(joined.start, joined.start + joined.length);
}

/** Stores a header, such as a referer or an agent. Of an encoded one, it takes only a plain URL. */
export function storeHeader(reading: Reading, row: u32): bool {
  // What a blank agent means depends on the format.
  if (isLoneBlank(reading)) return reading.field !== Field.agent;
  const value = reading.values[0];
  const isLong = value.end - value.start > LONGEST_WORD_FOR_NOTHING;
  if (value.hasEscapes || !isLong || byteAt(value.start) === SPACE) return false;
  if (reading.isEncoded) {
    if (!startsWith(value.start, 'http') || !isVerbatim(value.start, value.end, reading))
      return false;
  }
  setId(row, reading.field, recent[reading.field].intern(value.start, value.end));
  return true;
}

/** Where the URL ends, in a request line or alone. */
export function endOfUrl(reading: Reading): usize {
  return reading.values[0].end - (reading.kind === Kind.request ? PROTOCOL_LENGTH : 0);
}

/** Where the path of an absolute URL starts, in a request line or alone. */
export function startOfPath(reading: Reading): usize {
  const value = reading.values[0];
  const end = endOfUrl(reading);
  const isRequest = reading.kind === Kind.request;
  const start = isRequest ? startOfTarget(value) : value.start;
  const hasQuery = !isRequest && reading.values.length > reading.split;
  if (start === 0 || value.hasEscapes || hasQuery) return 0;

  const isSecure = startsWith(start, 'https://');
  if (!isSecure && !startsWith(start, 'http://')) return 0;
  let path = start + (isSecure ? 'https://'.length : 'http://'.length);
  for (; path < end && byteAt(path) !== SLASH; path++) {
    if (byteAt(path) === QUESTION_MARK || byteAt(path) === HASH) return 0;
  }
  return path < end && isVerbatim(start, end, reading) ? path : 0;
}
