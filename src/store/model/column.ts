import type { DictionaryName } from '../../fields/registry.ts';
import { isAmong } from '../sql/clauses.ts';
import { DAY_SECONDS, offsetSql, spanOf, type ZoneStep, zoneSteps } from '../sql/zone-steps.ts';
import type { AnalysisInfo } from './analysis-info.ts';
import { dictionaryTable } from './table-names.ts';

/** How one column is made from a row of `hits`: its expression, and the joins that it reads. */
export interface StoredColumn {
  value: string;
  joins: string[];
}

export type ColumnType = 'VARCHAR' | 'INTEGER' | 'BIGINT' | 'DOUBLE' | 'BOOLEAN' | 'TIMESTAMP';

/** A column of the `requests` view. */
export interface ColumnDeclaration {
  type: ColumnType;
  meaning: string;
  stored(info: AnalysisInfo): StoredColumn;
}

export function column(value: string, ...joins: string[]): StoredColumn {
  return { value, joins };
}

/** For a column that is made in the same way in every analysis. */
export function fixedColumn(
  type: ColumnType,
  meaning: string,
  stored: StoredColumn,
): ColumnDeclaration {
  return { type, meaning, stored: () => stored };
}

/** Gives a request's text as `<name>_of.text`. */
export function dictionaryJoin(name: DictionaryName): string {
  return `JOIN ${dictionaryTable(name)} AS ${name}_of ON ${name}_of.id = hits.${name}_id`;
}

/** The same for a few requests, in the relation `few`. DuckDB would hold the whole dictionary. */
export function narrowedJoin(name: DictionaryName, few: string): string {
  const texts = `FROM ${dictionaryTable(name)} WHERE ${isAmong('id', `SELECT ${name}_id FROM ${few}`)}`;
  return `JOIN (${texts}) AS ${name}_of ON ${name}_of.id = hits.${name}_id`;
}

export function textColumn(name: DictionaryName, value = `${name}_of.text`): StoredColumn {
  return column(value, dictionaryJoin(name));
}

export function clockSteps(info: AnalysisInfo): ZoneStep[] {
  return zoneSteps(info.timeZone, spanOf(info.facts, DAY_SECONDS));
}

/** SQL for a request's second on the analysis's clock. */
export function localSecond(info: AnalysisInfo): string {
  return `(hits.second::BIGINT + ${offsetSql(clockSteps(info), 'hits.second')})`;
}
