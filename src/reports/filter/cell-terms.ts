import { escapeRegex } from '../../platform/escape-regex.ts';
import type { Row, Value } from '../../store/engine/rows.ts';
import type { Column, ColumnType } from '../report.ts';
import { type Filter, type FilterField, is, type Term } from './filter.ts';

const FIELD_BY_TYPE: Partial<Record<ColumnType, FilterField>> = {
  host: 'host',
  section: 'path-prefix',
  ip: 'ip',
  bot: 'bot',
  category: 'category',
  verification: 'verification',
  status: 'status',
  resource: 'resource',
  referer: 'referer',
  agent: 'agent',
  noise: 'noise',
};

/** For columns of plain text. */
const FIELD_BY_NAME: Record<string, FilterField | undefined> = {
  operator: 'operator',
  ai_operator: 'ai',
  browser: 'browser',
  os: 'os',
  device: 'device',
  device_vendor: 'device-vendor',
  device_model: 'device-model',
  source: 'source',
  segment: 'segment',
  network: 'network',
  country: 'country',
};

const HOUR_MS = 3_600_000;

/** What a click on a cell, or on its bar, adds to the filter. Nothing, for a figure or a blank. */
export function termsForCell(column: Column, row: Row): Filter {
  const value = row[column.name] ?? null;
  if (value === null) return [];
  if (column.type === 'hour') return hourTerms(value);
  if (column.type === 'day') return dayTerms(value);
  if (column.type === 'url') return [...(row.host ? [is('host', row.host)] : []), is('url', value)];
  if (value === 'people' && column.type === 'category') return [is('who', 'people')];
  if (column.name === 'browser_version') {
    return [is('browser', row.browser), versionTerm('browser-version', value)];
  }
  if (column.name === 'os_version') return [is('os', row.os), versionTerm('os-version', value)];
  if (column.name === 'parameter') return [is('url-regex', parameterRegex(String(value)))];
  if (column.name === 'cluster') return [is('agent-token', row.token)];
  if (column.name === 'pattern') return patternTerms(row);

  const field = FIELD_BY_TYPE[column.type] ?? FIELD_BY_NAME[column.name];
  return field ? [is(field, value)] : [];
}

export function hourTerms(hour: Value | undefined): Filter {
  const start = `${String(hour).slice(0, 13).replace(' ', 'T')}:00`;
  return [is('from', start), is('before', later(start, 1).slice(0, 16))];
}

export function dayTerms(day: Value | undefined): Filter {
  const start = String(day).slice(0, 10);
  return [is('from', start), is('before', later(`${start}T00:00`, 24).slice(0, 10))];
}

/** On the face of the clock, so a day on which the clock changes still ends at midnight. */
function later(clockTime: string, hours: number): string {
  return new Date(Date.parse(`${clockTime}Z`) + hours * HOUR_MS).toISOString();
}

export function versionTerm(field: FilterField, version: Value | undefined): Term {
  const text = String(version ?? '');
  return is(field, /^\d{0,9}$/.test(text) ? text : `"${text}"`);
}

/** A regular expression for exactly these texts. */
export function anyOfTexts(texts: readonly string[]): string {
  return `^(${[...new Set(texts)].map(escapeRegex).join('|')})$`;
}

const BEFORE_PARAMETER = String.raw`^[^?]*\?(.*&)?`;
const AFTER_PARAMETER = '(=|&|$)';

/** Matches the URLs whose query has this parameter. */
export function parameterRegex(name: string): string {
  return BEFORE_PARAMETER + escapeRegex(name) + AFTER_PARAMETER;
}

/** The paths of a row of `error-patterns`, without those that a narrower pattern took. */
export function patternTerms(row: Row): Filter {
  const exception: Term = { ...is('path-regex', row.except_regex), negated: true };
  return [is('path-regex', row.path_regex), ...(row.except_regex ? [exception] : [])];
}
