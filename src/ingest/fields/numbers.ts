export type DecimalMark = '.' | ',';

const ZERO = 0x30;
/** Spaces of any width, and the Swiss apostrophe, only ever group digits. */
const GROUPING = /[\s'’]/g;
const GROUPED_WHOLE = /^[1-9]\d{0,2}(?:([.,])\d{2,3})*?([.,])\d{3}$/;
const DECIMAL = /^\+?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const DURATION_PART = /(\d+(?:[.,]\d+)?) ?(ns|us|µs|μs|ms|sec|s|min|m|h)/gy;
const UNIT_MS: Record<string, number> = {
  ...{ ns: 1e-6, us: 1e-3, µs: 1e-3, μs: 1e-3, ms: 1 },
  ...{ s: 1000, sec: 1000, m: 60_000, min: 60_000, h: 3_600_000 },
};
const WORDY_STATUS = /^(?:[A-Z_]+\/|HTTP\/[\d.]+ )?(\d{3})(?:\.0| [A-Za-z].*)?$/;
const LONGEST_NUMBER = 40;

/** The decimal mark that a number proves to be in use. Null if, like 1,250, it proves none. */
export function provenDecimalMark(text: string): DecimalMark | null {
  if (text.length > LONGEST_NUMBER) return null;
  const marks = text.match(/[.,]/g);
  if (!marks) return null;
  const last = marks.at(-1) === ',' ? ',' : '.';
  if (marks.length > 1) return marks[0] === last ? otherMark(last) : last;
  return GROUPED_WHOLE.test(text) ? null : last;
}

export function otherMark(mark: DecimalMark): DecimalMark {
  return mark === '.' ? ',' : '.';
}

/** A number that is not negative, as a spreadsheet may write it. `usualMark` settles 1,250. */
export function readDecimal(text: string, usualMark: DecimalMark): number | null {
  if (text.length > LONGEST_NUMBER) return null;
  if (DECIMAL.test(text) && usualMark === '.') return Number(text);
  const digits = text.replace(GROUPING, '');
  const mark = provenDecimalMark(digits) ?? usualMark;
  const [whole = '', ...fraction] = digits.split(mark);
  if (whole.includes(otherMark(mark)) && !GROUPED_WHOLE.test(whole)) return null;
  const plain = [whole.replaceAll(otherMark(mark), ''), ...fraction].join('.');
  return DECIMAL.test(plain) ? Number(plain) : null;
}

/** The number that a stretch of digits spells, or null. Several times quicker than Number(). */
export function readDigits(text: string, start: number, end: number): number | null {
  let number = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (!(digit >= 0 && digit <= 9)) return null;
    number = number * 10 + digit;
  }
  return start < end ? number : null;
}

/** A count has no fraction, so 18,230 and 18.230 both mean thousands. */
export function readCount(value: string | number): number | null {
  const count =
    typeof value === 'number'
      ? value
      : (readDigits(value, 0, value.length) ?? readDecimal(value, value.includes('.') ? ',' : '.'));
  return count !== null && Number.isSafeInteger(count) && count >= 0 ? count : null;
}

/** Without what may be around it, as in `404 Not Found`, `TCP_MISS/404`, `HTTP/1.1 404` and `404.0`. */
export function bareStatus(text: string): string {
  return WORDY_STATUS.exec(text)?.[1] ?? text;
}

/** Milliseconds, from a duration that names its unit: "0.25s", "250 ms", or Go's "1m30s". */
export function readDurationWithUnit(text: string): number | null {
  let total = 0;
  let length = 0;
  for (const [part, amount = '', unit = ''] of text.matchAll(DURATION_PART)) {
    // "1,250 ms" could be either of two amounts.
    if (amount.includes(',') && provenDecimalMark(amount) === null) return null;
    total += Number(amount.replace(',', '.')) * (UNIT_MS[unit] ?? Number.NaN);
    length += part.length;
  }
  return length > 0 && length === text.length ? total : null;
}
