import { wallClockText } from './times.ts';

/** Without it, Excel reads the file in the machine's legacy encoding. */
const BYTE_ORDER_MARK = '\uFEFF';
const FORMULA_START = /^(?:[\t\r\n]| *[=+\-@])/;
const NEEDS_QUOTES = /[",;\t\r\n]|^$/;

export function headerLine(names: readonly string[]): string {
  return `${BYTE_ORDER_MARK}${names.map(textCell).join(',')}\r\n`;
}

export function textCell(text: string): string {
  const inert = FORMULA_START.test(text) ? `'${text}` : text;
  return NEEDS_QUOTES.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function wallClockCell(isoTime: string): string {
  return wallClockText(isoTime).replace('T', ' ');
}
