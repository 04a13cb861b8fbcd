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
  referer: 'Referer',
  userAgent: 'User agent',
  language: 'Accept-Language',
} as const;

export type Field = keyof typeof FIELD_LABELS;

export type FieldValue = string | number;

/** One line's values as the log wrote them, less its escaping. Undefined: not in the log. */
export type FieldValues = { [Name in Field]?: FieldValue | undefined };

/** Whether a value is one of the ways in which logs write "nothing". */
export function isBlank(value: FieldValue | undefined): value is undefined | '' | '-' {
  if (typeof value !== 'string') return value === undefined;
  if (value.length > '(null)'.length) return false;
  return value === '' || value === '-' || value === '(null)' || value === 'NULL' || value === '\\N';
}

/** Every field, unset. Values that all have one shape are read several times faster. */
export function emptyValues(): FieldValues {
  return {
    time: undefined,
    utcTime: undefined,
    date: undefined,
    address: undefined,
    forwarded: undefined,
    host: undefined,
    method: undefined,
    url: undefined,
    query: undefined,
    request: undefined,
    status: undefined,
    bytes: undefined,
    duration: undefined,
    seconds: undefined,
    milliseconds: undefined,
    microseconds: undefined,
    nanoseconds: undefined,
    referer: undefined,
    userAgent: undefined,
    language: undefined,
  };
}

/** Rewrites a field in place, if it holds text. */
export function rewrite(values: FieldValues, field: Field, change: (text: string) => string): void {
  const value = values[field];
  if (typeof value === 'string' && !isBlank(value)) values[field] = change(value);
}
