import { NULL_ID } from '../../../ingest/batch.ts';
import { BOT_HITS } from '../../derived/bot-hits.ts';
import { TRAFFIC } from '../../derived/traffic.ts';
import type { AnalysisInfo } from '../../model/analysis-info.ts';
import { column } from '../../model/column.ts';
import { HITS } from '../../model/table-names.ts';
import { aggregate, whereClause, wordsOf } from '../../sql/clauses.ts';
import { placeholder, type Query, RATES_TABLE } from '../query.ts';
import { sortTests } from './dictionary-tests.ts';
import type { Condition, Grouping, KeyedColumn, Measure, Requests, Scope } from './requests.ts';
import { conditionsIn } from './requests.ts';
import { withShortcuts } from './shortcuts.ts';
import { type Slice, sliceTest } from './slices.ts';
import { type StoredColumns, selectStored, storedColumns } from './stored-columns.ts';
import { distinctValue, keysOf, textsOf } from './stored-keys.ts';
import { agentTotalsCanAnswer, measureOfTotals, trafficCanAnswer } from './totals.ts';

/** A table shaped like `hits`, and the tests that its rows have yet to pass. */
interface Source {
  table: string;
  tests: string[];
  /** Its rows are totals, which hold their `noise` themselves. */
  isTotals?: true;
}

interface Writing {
  slice?: Slice;
  /** Whoever runs the query will see to its `shared` results. Otherwise they are part of it. */
  canShare?: boolean;
}

/** A query on the requests that pass the conditions, with all that it needs in order to run. */
export function storedQuery(
  info: AnalysisInfo,
  conditions: readonly Condition[],
  write: (requests: Requests) => string,
  writing: Writing = {},
): Query {
  const requests = new StoredRequests(info, conditions, writing);
  return { sql: write(requests), ...requests.needs };
}

/** Queries that give what the plain ones give, from ids and the smallest table that will do. */
class StoredRequests implements Requests {
  readonly second = 'utc_second';
  /** What the SQL that it has written so far needs. */
  readonly needs: Omit<Query, 'sql'> = {};
  private readonly columns: StoredColumns;

  constructor(
    private readonly info: AnalysisInfo,
    private readonly conditions: readonly Condition[],
    private readonly writing: Writing,
  ) {
    this.columns = storedColumns(info);
  }

  rows(selection: Scope & { select: string }): string {
    return this.select(selection.select, selection.where, this.sourceFor(selection));
  }

  rates(): string {
    if (this.needs.rates) throw new Error('A query can ask for rates only once.');
    const columns = 'address_key, utc_second::UINTEGER, agent_key';
    const scan = this.rows({ select: columns, where: `address_key <> ${NULL_ID}` });
    this.needs.rates = { scan, addressCount: this.info.facts.dictionarySizes.address + 1 };
    return this.named(`FROM ${RATES_TABLE}`, ['ip', 'user_agent']);
  }

  shared(write: (requests: StoredRequests) => string): string {
    if (!this.writing.canShare) return write(this);
    this.needs.shared ??= [];
    const table = placeholder(this.needs.shared.length);
    const inner = new StoredRequests(this.info, this.conditions, this.writing);
    this.needs.shared.push({ placeholder: table, query: { sql: write(inner), ...inner.needs } });
    return `FROM ${table}`;
  }

  key(column: KeyedColumn): string {
    return this.groupedAs(column).join(', ');
  }

  named(query: string, columns: readonly string[]): string {
    const keys = columns.flatMap((column) => keysOf(column));
    if (keys.length === 0) return query;
    const texts = keys.map(({ id, column }) => `${id}_of.text AS ${column}`);
    const joins = keys.map(
      (key) =>
        `JOIN ${textsOf(key, this.info.facts)} AS ${key.id}_of ON ${key.id}_of.id = keyed.${key.id}`,
    );
    const others = `keyed.* EXCLUDE (${keys.map(({ id }) => id).join(', ')})`;
    return `SELECT ${texts.join(', ')}, ${others} FROM (${query}) AS keyed ${joins.join(' ')}`;
  }

  group(grouping: Grouping): string {
    // DuckDB cannot guess how few the groups are, and would hold whole dictionaries in memory to
    // name them. Given a table of the groups, it holds whichever side is smaller.
    const grouped = canBeGroupedApart(grouping)
      ? this.shared((requests) => requests.groupByIds(grouping))
      : this.groupByIds(grouping);
    const keyNames = grouping.by.map((key) => (key === 'url' ? 'host, url' : key));
    const names = Object.keys(grouping.measures).map((name, i) => `measure_${i} AS ${name}`);
    return `SELECT ${[...keyNames, ...names].join(', ')} FROM (${this.named(grouped, grouping.by)})`;
  }

  private groupByIds(grouping: Grouping): string {
    const totals = this.totalsFor(grouping);
    const keys = grouping.by.flatMap((key) => this.groupedAs(key));
    const measures = Object.values(grouping.measures).map((measure) =>
      totals ? measureOfTotals(measure) : this.measureSql(measure),
    );
    // Numbered, so that a measure named like a column is not taken for a use of that column.
    const selected = [...keys, ...measures.map((value, index) => `${value} AS measure_${index}`)];

    const source = totals ?? this.sourceFor(grouping);
    const groupBy = keys.length > 0 ? ` GROUP BY ${keys.join(', ')}` : '';
    return this.select(selected.join(', '), grouping.where, source) + groupBy;
  }

  private groupedAs(column: string): string[] {
    const keys = keysOf(column);
    return keys.length > 0 ? keys.map(({ id }) => id) : [column];
  }

  private measureSql(measure: Measure): string {
    if (typeof measure === 'string') return measure;
    if (measure.kind === 'count') return aggregate('count(*)', measure.where);
    if (measure.kind === 'bytes') return aggregate('sum(bytes)', measure.where);
    const value = distinctValue(measure.of, this.info.facts);
    return aggregate(`count(DISTINCT ${value})`, measure.where);
  }

  private sourceFor(scope: Scope): Source {
    const conditions = conditionsIn(scope, this.conditions);
    const onlyBots = scope.bots || conditions.some((condition) => condition.onlyBots);
    const tests = conditions.map(({ sql }) => sql);
    if (this.writing.slice) tests.push(sliceTest(this.writing.slice, this.info.facts));
    return { table: onlyBots ? BOT_HITS : HITS, tests };
  }

  private totalsFor(grouping: Grouping): Source | null {
    const source = this.sourceFor(grouping);
    if (!this.writing.slice && trafficCanAnswer(grouping, this.conditions, this.info)) {
      const table = grouping.bots ? `(FROM ${TRAFFIC} WHERE is_bot)` : TRAFFIC;
      return { ...source, table, isTotals: true };
    }
    if (!agentTotalsCanAnswer(grouping)) return null;
    const totals = this.select('agent_id, noise, count(*), sum(bytes)', undefined, source);
    const table = `(FROM (${totals} GROUP BY ALL) AS totals (agent_id, noise, hit_count, bytes))`;
    return { table, tests: [], isTotals: true };
  }

  private select(columnList: string, where: Scope['where'], source: Source): string {
    const selected = withShortcuts(columnList);
    const tests = [where ?? [], source.tests].flat();
    const { onIds, onColumns } = sortTests(tests, this.columns, this.info.facts);
    const table =
      onIds.length > 0
        ? `(SELECT rowid, * FROM ${source.table}${whereClause(onIds)})`
        : source.table;
    const columns = source.isTotals
      ? { ...this.columns, noise: column('hits.noise') }
      : this.columns;
    const relation = selectStored(columns, table, wordsOf(selected, ...onColumns));
    this.needs.needsBrowsers ||= relation.needsBrowsers;
    return `SELECT ${selected} FROM (${relation.sql}) AS requests${whereClause(onColumns)}`;
  }
}

/** It has ids to name, and no subquery, which might read a table that its own statement defines. */
function canBeGroupedApart({ by, where, measures }: Grouping): boolean {
  const parts = Object.values(measures).map((measure) =>
    typeof measure === 'string' ? measure : measure.where,
  );
  const words = wordsOf(...[where].flat(), ...parts);
  return by.some((key) => keysOf(key).length > 0) && !words.has('from');
}
