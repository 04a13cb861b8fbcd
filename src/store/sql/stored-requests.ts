import type { AnalysisInfo } from '../analysis-info.ts';
import { aggregate, whereClause, wordsOf } from './clauses.ts';
import type { Condition, Grouping, KeyedColumn, Measure, Requests, Scope } from './requests.ts';
import { type Slice, sliceTest } from './slices.ts';
import { type StoredColumns, selectStored, storedColumns } from './stored-columns.ts';
import { distinctValue, keysOf } from './stored-keys.ts';
import { BOT_HITS, dictionaryTable, HITS, TRAFFIC } from './table-names.ts';
import { trafficCanAnswer, trafficMeasure } from './traffic.ts';

/** Queries that give what the plain ones give, from ids and the smallest table that will do. */
export class StoredRequests implements Requests {
  readonly second = 'utc_second';
  private readonly columns: StoredColumns;

  constructor(
    private readonly info: AnalysisInfo,
    private readonly conditions: readonly Condition[],
    private readonly slice?: Slice,
  ) {
    this.columns = storedColumns(info);
  }

  rows(selection: Scope & { select: string }): string {
    return this.select(selection.select, selection.where, this.tableFor(selection));
  }

  key(column: KeyedColumn): string {
    return this.groupedAs(column).join(', ');
  }

  named(query: string, columns: readonly string[]): string {
    const keys = columns.flatMap((column) => keysOf(column, this.info.facts));
    if (keys.length === 0) return query;
    const texts = keys.map(({ id, column }) => `${id}_of.text AS ${column}`);
    const joins = keys.map(
      ({ id, dictionary }) =>
        `JOIN ${dictionaryTable(dictionary)} AS ${id}_of ON ${id}_of.id = keyed.${id}`,
    );
    const others = `keyed.* EXCLUDE (${keys.map(({ id }) => id).join(', ')})`;
    return `SELECT ${texts.join(', ')}, ${others} FROM (${query}) AS keyed ${joins.join(' ')}`;
  }

  group(grouping: Grouping): string {
    const fromTraffic = !this.slice && trafficCanAnswer(grouping, this.conditions, this.info);
    const keys = grouping.by.flatMap((key) => this.groupedAs(key));
    const measures = Object.values(grouping.measures).map((measure) =>
      fromTraffic ? trafficMeasure(measure) : this.measureSql(measure),
    );
    // Numbered, so that a measure named like a column is not taken for a use of that column.
    const selected = [...keys, ...measures.map((value, index) => `${value} AS measure_${index}`)];

    const source = fromTraffic ? this.trafficFor(grouping) : this.tableFor(grouping);
    const groupBy = keys.length > 0 ? ` GROUP BY ${keys.join(', ')}` : '';
    const grouped = this.select(selected.join(', '), grouping.where, source) + groupBy;

    const keyNames = grouping.by.map((key) => (key === 'url' ? 'host, url' : key));
    const names = Object.keys(grouping.measures).map((name, i) => `measure_${i} AS ${name}`);
    return `SELECT ${[...keyNames, ...names].join(', ')} FROM (${this.named(grouped, grouping.by)})`;
  }

  private groupedAs(column: string): string[] {
    const keys = keysOf(column, this.info.facts);
    return keys.length > 0 ? keys.map(({ id }) => id) : [column];
  }

  private measureSql(measure: Measure): string {
    if (typeof measure === 'string') return measure;
    if (measure.kind === 'count') return aggregate('count(*)', measure.where);
    if (measure.kind === 'bytes') return aggregate('sum(bytes)', measure.where);
    const value = distinctValue(measure.of, this.info.facts);
    return aggregate(`count(DISTINCT ${value})`, measure.where);
  }

  private tableFor(scope: Scope): string {
    return scope.bots || this.conditions.some(({ onlyBots }) => onlyBots) ? BOT_HITS : HITS;
  }

  private trafficFor(scope: Scope): string {
    return scope.bots ? `(FROM ${TRAFFIC} WHERE is_bot)` : TRAFFIC;
  }

  private select(selected: string, where: string | undefined, table: string): string {
    const tests = [
      where,
      this.slice && sliceTest(this.slice, this.info.facts),
      ...this.conditions.map(({ sql }) => sql),
    ];
    const relation = selectStored(this.columns, table, wordsOf(selected, ...tests));
    return `SELECT ${selected} FROM (${relation}) AS requests${whereClause(tests)}`;
  }
}
