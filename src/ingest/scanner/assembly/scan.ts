// Turns a line that fits an outline into a row. It never rejects a line: at the first doubt it
// declines, and the line parser decides.

import { byteAt, HASH } from './bytes';
import { internClient } from './client';
import { decoded, lookUp } from './decoded';
import { Field, Limit, Missing } from './numbering';
import { readBytes, readMicroseconds, readStatus, UNREAD } from './numbers';
import { Kind, outlines, Reading } from './outline';
import { recent } from './recent';
import { setId, setNumbers } from './rows';
import { splitLine } from './split';
import { readTime, readUnixTime } from './time';
import { endOfUrl, internUrl, startOfPath, storeHeader, storeRequest } from './urls';

const NULL_ID = 0;

let lastPlace = 0;

/** Stores a text that needs no decoding, if it is one. */
function storeVerbatim(reading: Reading, row: u32): bool {
  if (reading.kind === Kind.text) return false;
  if (reading.kind === Kind.request) return storeRequest(reading, row);
  if (reading.kind === Kind.header) return storeHeader(reading, row);
  const id = reading.kind === Kind.client ? internClient(reading) : internUrl(reading);
  setId(row, reading.field, id);
  return id !== NULL_ID;
}

/** A request line or a URL may give a method and a host too. A later reading overrules an earlier. */
function storeDecoded(place: i32, index: i32, row: u32): bool {
  const reading = outlines[place].readings[index];
  // Of an absolute URL only what is around the path needs decoding, and that seldom changes.
  const isTarget = reading.kind === Kind.request || reading.kind === Kind.url;
  const path = isTarget ? startOfPath(reading) : 0;
  const pathEnd = path === 0 ? 0 : endOfUrl(reading);
  if (!lookUp(place, index, path, pathEnd)) return false;

  const id = path === 0 ? u32(decoded(0)) : recent[Field.url].intern(path, pathEnd);
  if (id !== NULL_ID) setId(row, reading.field, id);
  if (decoded(1) !== NULL_ID) setId(row, Field.method, u32(decoded(1)));
  if (decoded(2) !== NULL_ID) setId(row, Field.host, u32(decoded(2)));
  return true;
}

function storeRow(place: i32, row: u32, sourceId: u32): bool {
  const outline = outlines[place];
  const status = readStatus(outline.status);
  const bytes = readBytes(outline.bytes);
  const microseconds = readMicroseconds(outline.duration);
  if (status === UNREAD || bytes === UNREAD || microseconds === UNREAD) return false;

  for (let field = 0; field < Field.count; field++) setId(row, field, NULL_ID);
  for (let index = 0; index < outline.textCount; index++) {
    const isStored = storeVerbatim(outline.readings[index], row) || storeDecoded(place, index, row);
    if (!isStored) return false;
  }

  const last = outline.readingCount - 1;
  const value = outline.readings[last].values[0];
  const isUnix = outline.readings[last].kind === Kind.unixTime;
  const time = isUnix ? readUnixTime(value) : readTime(place, last, value);
  if (time === UNREAD) return false;
  const assumedOffset = isUnix ? Missing.assumed_offset : i32(decoded(1));
  const second = u32(time / 1000);
  setNumbers(
    row,
    second,
    u32(time - f64(second) * 1000),
    sourceId,
    u32(status),
    bytes,
    microseconds,
    assumedOffset,
  );
  return true;
}

export function fitsOutline(place: i32, start: usize): bool {
  return splitLine(start, outlines[place]) !== 0;
}

/** Stores the line at `start` as a row and returns the next line's start; or returns 0. */
export function scanWith(place: i32, start: usize, row: u32, sourceId: u32): usize {
  if (outlines[place].stepCount === 0) return 0;
  const next = splitLine(start, outlines[place]);
  return next !== 0 && storeRow(place, row, sourceId) ? next : 0;
}

/** The same by any outline, starting with the one that took the last line. */
export function scanLine(start: usize, row: u32, sourceId: u32): usize {
  // A comment or a directive, however much it looks like a request.
  if (byteAt(start) === HASH) return 0;
  let next = scanWith(lastPlace, start, row, sourceId);
  for (let place = 0; next === 0 && place < Limit.outlines; place++) {
    if (place === lastPlace) continue;
    next = scanWith(place, start, row, sourceId);
    if (next !== 0) lastPlace = place;
  }
  return next;
}
