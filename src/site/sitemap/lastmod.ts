/** W3C Datetime, as sitemaps must write it, and the looser forms that spreadsheets do. */
const YEAR_FIRST = /^(?<year>\d{4})(?:[-/.](?<month>\d\d?)(?:[-/.](?<day>\d\d?)(?<time>.*))?)?$/;

/** RFC 822, as in RSS, and the American order. */
const DAY_AND_NAME =
  /^(?:\w+, )?(?<day>\d\d?)[ -](?<month>[a-z]{3,9})[ -](?<year>\d{4})(?<time>.*)$/i;
const NAME_AND_DAY = /^(?<month>[a-z]{3,9}) (?<day>\d\d?),? (?<year>\d{4})(?<time>.*)$/i;

const DAY_FIRST = /^(?<day>\d\d?)[-/.](?<month>\d\d?)[-/.](?<year>\d{4})(?<time>.*)$/;
const MONTH_FIRST = /^(?<month>\d\d?)[-/.](?<day>\d\d?)[-/.](?<year>\d{4})(?<time>.*)$/;

const TIME =
  /^(?:[T ](\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([AP]M)?)? ?(?:Z|GMT|UTC?)?(?:([+-])(\d\d):?(\d\d)?)?$/i;

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const UNAMBIGUOUS_FORMS = [YEAR_FIRST, DAY_AND_NAME, NAME_AND_DAY];

/**
 * Reads one file's dates as milliseconds since 1970, with null for those it cannot. Dates such as
 * 01/02/2026 are read only if the others in the file leave just one order possible.
 */
export function parseDates(texts: string[]): (number | null)[] {
  const numeric = texts.filter((text) => DAY_FIRST.test(text));
  const orders = [DAY_FIRST, MONTH_FIRST].filter((form) =>
    numeric.every((text) => parseDate(text, [form]) !== null),
  );
  const forms = orders.length === 1 ? [...UNAMBIGUOUS_FORMS, ...orders] : UNAMBIGUOUS_FORMS;
  return texts.map((text) => parseDate(text, forms));
}

/** Whether the text is laid out as a date with a day, in whichever order. */
export function looksLikeDate(text: string): boolean {
  return [...UNAMBIGUOUS_FORMS, DAY_FIRST].some((form) => form.exec(text)?.groups?.day);
}

function parseDate(text: string, forms: RegExp[]): number | null {
  if (text === '') return null;
  const fields = forms.find((form) => form.test(text))?.exec(text)?.groups;
  if (!fields) return null;
  const { year, month = '1', day = '1', time = '' } = fields;
  const monthIndex = /\d/.test(month)
    ? Number(month) - 1
    : MONTHS.indexOf(month.slice(0, 3).toLowerCase());
  const date = new Date(Date.UTC(Number(year), monthIndex, Number(day)));
  const exists = date.getUTCMonth() === monthIndex && date.getUTCFullYear() === Number(year);
  const sinceMidnight = parseTime(time);
  return exists && sinceMidnight !== null ? date.getTime() + sinceMidnight : null;
}

function parseTime(text: string): number | null {
  const match = TIME.exec(text);
  if (!match) return null;
  const [, hour = 0, minute = 0, second = 0, half, sign, zoneHours = 0, zoneMinutes = 0] = match;
  if (Number(hour) > 24 || Number(minute) > 59 || Number(second) >= 61) return null;
  const afternoon = half?.toUpperCase() === 'PM' ? 12 : 0;
  const hours = half ? (Number(hour) % 12) + afternoon : Number(hour);
  const offset = (Number(zoneHours) * 60 + Number(zoneMinutes)) * (sign === '-' ? -1 : 1);
  return Math.round(((hours * 60 + Number(minute) - offset) * 60 + Number(second)) * 1000);
}
