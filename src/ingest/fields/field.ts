import { byPlainField, PLAIN_FIELDS, type PlainName } from '../../fields/registry.ts';

/** What a column, key or variable can mean, with the words that the mapping dialog shows. */
export const FIELD_LABELS = {
  time: 'Time, with or without the date',
  utcTime: 'Time in UTC',
  date: 'Date',
  address: 'Client IP address',
  forwarded: 'Forwarded-for addresses',
  host: 'Host name',
  method: 'Method',
  url: 'URL or path',
  query: 'Query string',
  request: 'Request line (GET /page HTTP/1.1)',
  status: 'Status code',
  bytes: 'Bytes sent',
  duration: 'Response time, with its unit (250ms)',
  seconds: 'Response time in seconds',
  milliseconds: 'Response time in milliseconds',
  microseconds: 'Response time in microseconds',
  nanoseconds: 'Response time in nanoseconds',
  userAgent: 'User agent',
  ...byPlainField(({ label }) => label),
} as const;

export type Field = keyof typeof FIELD_LABELS;

/** Ways to give one thing, of which a log needs only one. */
const ALTERNATIVES: Field[][] = [
  ['time', 'utcTime'],
  ['duration', 'seconds', 'milliseconds', 'microseconds', 'nanoseconds'],
];

/** The field itself, and any that give the same thing. */
export function alikeFields(field: Field): Field[] {
  return ALTERNATIVES.find((fields) => fields.includes(field)) ?? [field];
}

const PLAIN_NAMES = new Set<Field>(PLAIN_FIELDS.map(({ name }) => name));

export function isPlain(field: Field): field is PlainName {
  return PLAIN_NAMES.has(field);
}

export type FieldValue = string | number;

/** One line's values as the log wrote them, less its escaping. Undefined: not in the log. */
export type FieldValues = { [Name in Field]?: FieldValue | undefined };

/** Whether a value is one of the ways in which logs write "nothing". */
export function isBlank(value: FieldValue | undefined): value is undefined | '' | '-' {
  if (typeof value !== 'string') return value === undefined;
  if (value.length > '(null)'.length) return false;
  return value === '' || value === '-' || value === '(null)' || value === 'NULL' || value === '\\N';
}

const NO_VALUES: FieldValues = Object.fromEntries(
  Object.keys(FIELD_LABELS).map((field) => [field, undefined]),
);

/** Every field, unset. Values that all have one shape are read several times faster. */
export function emptyValues(): FieldValues {
  return { ...NO_VALUES };
}

/** Rewrites a field in place, if it holds text. */
export function rewrite(values: FieldValues, field: Field, change: (text: string) => string): void {
  const value = values[field];
  if (typeof value === 'string' && !isBlank(value)) values[field] = change(value);
}
