import { PLAIN_FIELDS } from '../../fields/registry.ts';
import type { LineOutcome, LogRecord } from '../record.ts';
import { addressChain, canonicalHost } from './address.ts';
import type { DateFault } from './date.ts';
import { type FieldValue, type FieldValues, isBlank } from './field.ts';
import type { Moment } from './hourly-reader.ts';
import { memoise } from './memoise.ts';
import {
  bareStatus,
  type DecimalMark,
  readCount,
  readDecimal,
  readDurationWithUnit,
} from './numbers.ts';
import { REJECTED } from './outcomes.ts';
import { splitRequestLine, splitTarget, type Target } from './request-line.ts';
import { createTimeReader, joinDateAndTime, type TimeContext, type TimeReader } from './time.ts';

type RecordBuilder = (values: FieldValues) => LineOutcome;

const DATE_REJECTIONS: Record<DateFault, LineOutcome> = {
  unreadable: REJECTED.noTime,
  'needs-order': REJECTED.needsDateOrder,
  'other-order': REJECTED.otherDateOrder,
};

/** Formats only find a line's values. What those mean is settled here, alike for all of them. */
export function createRecordBuilder(context: TimeContext, mark: DecimalMark = '.'): RecordBuilder {
  const readTime = createTimeReader(context);
  const readHost = memoise(canonicalHost);
  const plainFields = PLAIN_FIELDS.map(({ name, tidy }) => ({ name, tidy: tidy && memoise(tidy) }));

  return (values) => {
    const moment = readMoment(values, readTime);
    if (typeof moment === 'string') return DATE_REJECTIONS[moment];
    const status = readStatus(values.status);
    if (status === undefined) return REJECTED.badStatus;
    const bytes = readBytes(values.bytes);
    if (bytes === undefined) return REJECTED.badBytes;

    const request = textOf(values.request);
    const requestLine = request === null ? null : splitRequestLine(request);
    // The request line has the query as sent; a separate one may be what a rewrite made of it.
    const target = requestLine
      ? splitTarget(requestLine.target)
      : readTarget(textOf(values.url) ?? asUrl(request), textOf(values.query));
    const host = textOf(values.host);
    const record = {
      time: moment.time,
      offsetMinutes: moment.offsetMinutes,
      assumedOffset: moment.assumedOffset ?? null,
      addressChain: addressChain(textOf(values.forwarded), textOf(values.address)),
      host: (host === null ? null : readHost(host)) ?? target?.host ?? null,
      method: requestLine?.method ?? textOf(values.method)?.toUpperCase() ?? null,
      url: target?.url ?? null,
      status,
      bytes,
      durationMs: readDuration(values, mark),
      userAgent: values.userAgent === undefined ? null : (textOf(values.userAgent) ?? ''),
    } as LogRecord;
    for (const { name, tidy } of plainFields) {
      const text = textOf(values[name]);
      record[name] = text !== null && tidy ? tidy(text) : text;
    }
    return { kind: 'request', record };
  };
}

function textOf(value: FieldValue | undefined): string | null {
  return isBlank(value) ? null : `${value}`;
}

function readMoment(values: FieldValues, readTime: TimeReader): Moment | DateFault {
  const { date, utcTime } = values;
  const isUtc = !isBlank(utcTime);
  const time = isUtc ? utcTime : values.time;
  if (time === undefined) return isBlank(date) ? 'unreadable' : readTime(date);
  return readTime(isBlank(date) ? time : joinDateAndTime(`${date}`, `${time}`), isUtc);
}

/** Null where no response was sent, which logs write as -, 0, 000 or -1. Undefined for junk. */
function readStatus(value: FieldValue | undefined): number | null | undefined {
  if (isBlank(value)) return null;
  const status = readCount(value) ?? readCount(bareStatus(`${value}`));
  if (status === 0) return null;
  return status !== null && status >= 100 && status <= 999 ? status : noNumber(value);
}

/** A dash is Apache's zero, whereas an empty cell says nothing. Undefined for junk. */
function readBytes(value: FieldValue | undefined): number | null | undefined {
  if (value === '-') return 0;
  if (isBlank(value)) return null;
  return readCount(value) ?? noNumber(value);
}

/** Null if a value says that there is no number, as opposed to being junk. */
function noNumber(value: FieldValue): null | undefined {
  return /^(?:-1|#?n\/?a|nan|null|none)$/i.test(`${value}`) ? null : undefined;
}

/** Some shippers put just the URL under the name "request". */
function asUrl(request: string | null): string | null {
  return request !== null && /^(?:\/|https?:\/\/)\S*$/.test(request) ? request : null;
}

function readTarget(text: string | null, query: string | null): Target | null {
  if (text === null) return null;
  const target = splitTarget(text);
  if (query === null || target.url.includes('?')) return target;
  const marked = (query.startsWith('?') ? query : `?${query}`).trimEnd();
  // A format that writes the mark itself puts it before the dash of a missing query too.
  if (marked !== '?-') target.url += marked;
  return target;
}

function readDuration(values: FieldValues, mark: DecimalMark): number | null {
  const ms =
    inMilliseconds(values.microseconds, 1e-3, mark) ??
    inMilliseconds(values.nanoseconds, 1e-6, mark) ??
    inMilliseconds(values.milliseconds, 1, mark) ??
    inMilliseconds(values.seconds, 1000, mark) ??
    (typeof values.duration === 'string' ? readDurationWithUnit(values.duration) : null);
  // Rounding to the nanosecond removes the float noise of changing units.
  return ms === null || !Number.isFinite(ms) ? null : Math.round(ms * 1e6) / 1e6;
}

function inMilliseconds(
  value: FieldValue | undefined,
  unitMs: number,
  mark: DecimalMark,
): number | null {
  if (value === undefined) return null;
  if (typeof value === 'number') return value < 0 ? null : value * unitMs;
  const amount = readDecimal(value, mark);
  return amount === null ? readDurationWithUnit(value) : amount * unitMs;
}
