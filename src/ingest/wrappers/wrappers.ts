import { csvCell } from './csv-cell.ts';
import { hostInPath } from './host-in-path.ts';
import { jsonEnvelope } from './json-envelope.ts';
import { outerQuotes } from './outer-quotes.ts';
import type { Wrapper } from './wrapper.ts';

const ISO_TIME = String.raw`\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:[.,]\d+)?(?:Z|[+-]\d\d:?\d\d)?`;
const BSD_TIME = String.raw`\p{L}{3,5}\.? [ \d]?\d (?:\d{4} )?\d\d:\d\d:\d\d(?:\.\d+)?`;
const PRIORITY = String.raw`(?:\d+ )?<\d{1,3}>`;
const TAG = String.raw`[\w./@-]+(?:\[[\w.-]+\])?:`;
const STRUCTURED_DATA = String.raw`(?:- |(?:\[(?:[^\]\\]|\\.)*\])+ )?`;
const RFC_3164 = `(?:${PRIORITY})?(?:${BSD_TIME}|${ISO_TIME}) (?:\\S+ ){0,2}?${TAG}(?: |$)`;
const RFC_5424 = `${PRIORITY}1 (?:${ISO_TIME}|-) \\S+ \\S+ \\S+ \\S+ ${STRUCTURED_DATA}\uFEFF?`;

const MESSAGE_KEYS = 'message MESSAGE @message textPayload _raw line msg body'.split(' ');

const ESCAPE = '\u001b';
const COLOUR_CODE = new RegExp(`${ESCAPE}\\[[\\d;]*[mK]`, 'g');

/** The file name that grep puts before a line. The colon of a time or an IPv6 address does not end one. */
const FILE_NAME = /^(?![^:]*[ T]\d\d:\d\d:)(?![\da-f]*:[^\\])(?:[a-z]:\\)?[^:"[{<#]{1,260}:/i;

/** A bare word is more likely the label of a first field, as in `time:`. */
const LABEL = /^(?![^:]*log)[a-z_]+:/i;

/** Grep prefixes every line. Asking for that keeps the start of an IPv6 address from passing for one. */
const NEARLY_ALL = 0.9;

function prefix(name: string, pattern: RegExp, leastShare?: number): Wrapper {
  return {
    name,
    leastShare,
    unwrap(line) {
      const match = pattern.exec(line);
      return match ? line.slice(match[0].length) : null;
    },
  };
}

export const colourCodes: Wrapper = {
  name: 'colour codes',
  unwrap: (line) => (line.includes(ESCAPE) ? line.replace(COLOUR_CODE, '') : null),
};

/** Every wrapper. Detection finds which are present, and in what order. */
export const WRAPPERS: Wrapper[] = [
  colourCodes,
  jsonEnvelope('Docker JSON', ['log']),
  jsonEnvelope('JSON message', MESSAGE_KEYS),
  prefix('syslog', new RegExp(`^(?:${RFC_5424}|${RFC_3164}|${PRIORITY})`, 'u')),
  prefix('Kubernetes', new RegExp(`^${ISO_TIME} std(?:out|err) [FP](?: |$)`)),
  prefix('kubectl prefix', /^\[pod\/[^\]\s]+\] /),
  prefix('Docker Compose', /^[a-z\d][\w.@-]* +\|(?: |$)/i),
  prefix('timestamp prefix', new RegExp(`^${ISO_TIME}[ \\t]`)),
  {
    ...prefix('grep file names', FILE_NAME, NEARLY_ALL),
    isAround: (lines) => !lines.every((line) => LABEL.test(line)),
  },
  prefix('line numbers', /^(?:\d+:| *\d+\t)/, NEARLY_ALL),
  prefix('leading spaces', /^ +/, NEARLY_ALL),
  outerQuotes,
  csvCell,
  hostInPath,
];

/** Takes wrappers off, outermost first. A line that lacks one, such as a banner, passes as it is. */
export function unwrapLine(wrappers: Wrapper[], line: string): string {
  let inner = line;
  for (const wrapper of wrappers) inner = wrapper.unwrap(inner) ?? inner;
  return inner;
}
