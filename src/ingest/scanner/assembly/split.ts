// Finds a line's values by an outline. Each function returns 0 if the line does not fit.

import { areEqual, byteAt, COLON, endOfDigits, isDigit, startsWith } from './bytes';
import { endOfMembers } from './members';
import { endOfHex, endOfLiteral, endOfNumber, endOfThousandths, endOfWhole } from './numerals';
import { Form, Outline, Step } from './outline';
import { endOfPadded, endOfText } from './text';

/** Well under MAX_LINE_BYTES, which is for the line reader to enforce. */
const LONGEST_LINE: usize = 65536;
const LONGEST_PORT: usize = 5;

function endOfValue(start: usize, step: Step): usize {
  if (step.form === Form.text || step.form === Form.endpoint) return endOfText(start, step);
  if (step.form === Form.nothing) return start;
  switch (step.form) {
    case Form.padded:
      return endOfPadded(start, step);
    case Form.whole:
      return endOfWhole(start);
    case Form.number:
      return endOfNumber(start);
    case Form.thousandths:
      return endOfThousandths(start);
    case Form.hex:
      return endOfHex(start);
    case Form.literal:
      return endOfLiteral(start);
    default:
      return endOfDigits(start) === start + step.count ? start + step.count : 0;
  }
}

function withoutPort(start: usize, end: usize): usize {
  let port = end;
  while (port > start && isDigit(byteAt(port - 1))) port--;
  const hasPort = port > start && port < end && byteAt(port - 1) === COLON;
  return hasPort && end - port <= LONGEST_PORT ? port - 1 : end;
}

/** Notes in each step where its value lies, and returns the next line's start. */
export function splitLine(start: usize, outline: Outline): usize {
  let at = start;
  for (let index = 0; index < outline.stepCount; index++) {
    const step = outline.steps[index];
    const before = step.before;
    const value = at + before.length;
    if (!areEqual(at, before.start, before.length)) return 0;
    step.start = value;
    if (step.form === Form.object) {
      at = endOfMembers(value, outline, index);
      index += step.count;
    } else {
      at = endOfValue(value, step);
    }
    if (at === 0) return 0;
    step.end = step.form === Form.endpoint ? withoutPort(value, at) : at;
  }
  if (at - start > LONGEST_LINE) return 0;
  if (startsWith(at, '\n')) return at + 1;
  return startsWith(at, '\r\n') ? at + 2 : 0;
}
