import { LRUCache } from 'lru-cache';
import type { Row, SortKey } from '../store/engine/rows.ts';
import type { AnalysisInfo, Settings } from '../store/model/analysis-info.ts';
import type { AnswerKind } from '../store/model/answers.ts';
import type { Queries } from '../store/read/queries.ts';
import { type Query, withCachedResult } from '../store/read/query.ts';
import { count, type Requests } from '../store/read/requests/requests.ts';
import { sliceCount } from '../store/read/requests/slices.ts';
import { storedQuery } from '../store/read/requests/stored-requests.ts';
import type { QueryOptions, Result, ResultOptions } from '../store/read/tables/result.ts';
import { ResultCache } from '../store/read/tables/result-cache.ts';
import { parquetCopy, requestSource, resultSource } from '../store/read/tables/row-source.ts';
import { type Origin, StoredTable } from '../store/read/tables/stored-table.ts';
import type { Table } from '../store/read/tables/table.ts';
import { identifier } from '../store/sql/text.ts';
import { checkNames, conditionsOf } from './filter/conditions.ts';
import type { Filter } from './filter/filter.ts';
import { heededBy } from './filter/heeded.ts';
import { isChartedByMinute } from './filter/period.ts';
import type { KeptAnswers } from './kept-answers.ts';
import { missingNeed } from './needs.ts';
import type {
  AnyReport,
  Inquiry,
  Interim,
  ReasonedReport,
  Report,
  ReportContext,
  Select,
} from './report.ts';
import { rowsSql, sortOf } from './report-sql.ts';

export interface ReadingOptions extends QueryOptions {
  signal?: AbortSignal;
  /** Keeps what is read with the analysis, for its next opening. For a few, small results. */
  keep?: boolean;
  /** Hears how far a report has got, if it is one that takes many queries. */
  onInterim?(interim: Interim): void;
}

interface TableOptions extends ReadingOptions {
  large?: boolean;
  /** What its rows are kept as. Figures, unless this says otherwise. */
  kind?: AnswerKind;
}

/** Past this many URLs or addresses, a report with a row for each is kept on disk. */
const MANY_VALUES = 1_000_000;
/** How many answers to small questions are remembered, and how many rows in all. */
const RECENT_ANSWERS = { max: 1_000, maxSize: 300_000 };

/** Answers questions about one state of an analysis, and remembers the answers. */
export class AnalysisReader {
  private readonly cache: ResultCache;
  private readonly recent = new LRUCache<string, Row[]>({
    ...RECENT_ANSWERS,
    sizeCalculation: (rows) => rows.length + 1,
  });
  private consoleRuns = 0;

  constructor(
    private readonly queries: Queries,
    private info: AnalysisInfo,
    private readonly answers?: KeptAnswers,
  ) {
    this.cache = new ResultCache(queries);
  }

  /** For a change of the annotations alone. What it remembers stays. */
  annotate(settings: Settings): void {
    this.info = { ...this.info, settings };
  }

  context(filter: Filter): ReportContext {
    checkNames(filter, this.info);
    return { ...this.info, filter };
  }

  async reportTable(
    report: AnyReport,
    chosen: Filter,
    options: ReadingOptions = {},
  ): Promise<Table> {
    const filter = heededBy(report, chosen, this.info.facts);
    const missing = missingNeed(report, this.info);
    if (missing) throw new Error(missing.message);
    const kind = report.columns.some(({ type }) => type === 'prose') ? 'words' : 'figures';
    if ('reason' in report) {
      const rows = await this.reasonedRows(report, filter, options);
      return this.tableOf([{ sql: rowsSql(rows, report.columns) }], sortOf(report), {
        ...options,
        kind,
      });
    }
    const queries =
      this.slicesFor(report) > 1
        ? this.reportQueries(report, filter)
        : [this.cachingQuery(inColumnOrder(report), filter)];
    return this.tableOf(queries, sortOf(report), { ...options, kind, large: this.isLarge() });
  }

  /** What a report's chart is drawn from. */
  chartTable(report: AnyReport, filter: Filter, options: ReadingOptions = {}): Promise<Table> {
    const byMinute = 'sql' in report && report.byMinute;
    if (byMinute && isChartedByMinute(this.context(filter))) {
      return this.tableOf([this.cachingQuery(byMinute, filter)], [], options);
    }
    return this.reportTable(report, filter, options);
  }

  /** The report's query for each of its slices, with the columns in their declared order. */
  reportQueries(report: Report, chosen: Filter, slices = this.slicesFor(report)): Query[] {
    const filter = heededBy(report, chosen, this.info.facts);
    const write = (requests: Requests): string =>
      inColumnOrder(report)(requests, this.context(filter));
    const column = slices > 1 ? report.slicedBy : undefined;
    return Array.from({ length: slices }, (_, index) =>
      storedQuery(this.info, conditionsOf(filter), write, {
        slice: column && { column, index, count: slices },
      }),
    );
  }

  /** The rows of our own queries, which have the same columns, one after another. */
  tableOf(queries: Query[], sort: SortKey[], options: TableOptions = {}): Promise<Table> {
    const { signal, background, large, keep, kind = 'figures' } = options;
    const key = JSON.stringify(queries);
    const make = (signal?: AbortSignal): Promise<Result> =>
      this.resultOf(queries, { background, large }, signal);
    const table = (signal?: AbortSignal): Promise<Table> =>
      this.cachedTable(key, make, sort, { signal, background });
    return keep && this.answers ? this.answers.table(kind, key, table, signal) : table(signal);
  }

  consoleTable(text: string, options: ReadingOptions = {}): Promise<Table> {
    // Each run is its own: a query can ask for the time, or a random sample.
    const key = `console ${++this.consoleRuns}`;
    // The page still shows the last run's rows while this one runs.
    void this.cache.discard(`console ${this.consoleRuns - 2}`);
    return this.cachedTable(key, (signal) => this.queries.consoleResult(text, signal), [], options);
  }

  async requestsTable(filter: Filter, options: ReadingOptions = {}): Promise<Table> {
    const total: Select = (requests) => requests.group({ by: [], measures: { total: count() } });
    const [counted] = await this.selectRows(total, filter, options);
    const source = requestSource(this.info, conditionsOf(filter));
    const origin: Origin = {
      key: 'requests',
      columns: source.columns,
      rowCount: Number(counted?.total),
      withSource: (read) => read(source),
    };
    return new StoredTable(origin, this.queries, this.cache, { background: options.background });
  }

  /** For native DuckDB, and a path that it may write to. Nothing is masked. */
  async copyRequestsTo(path: string, filter: Filter, signal?: AbortSignal): Promise<void> {
    const source = requestSource(this.info, conditionsOf(this.context(filter).filter));
    await this.queries.rows(parquetCopy(source, path), {}, signal);
  }

  selectRows(select: Select, filter: Filter, options: ReadingOptions = {}): Promise<Row[]> {
    return this.inquiry(filter, options).rows(select);
  }

  selectTable(select: Select, filter: Filter, options: ReadingOptions = {}): Promise<Table> {
    return this.tableOf([this.cachingQuery(select, filter)], [], options);
  }

  inquiry(ownFilter: Filter, options: TableOptions = {}): Inquiry {
    const { signal, background } = options;
    const run = ([query]: Query[]): Promise<Row[]> =>
      this.queries.rows(query as Query, { background }, signal);
    return {
      context: this.context(ownFilter),
      rows: async (select, filter = ownFilter) => {
        const query = this.cachingQuery(select, filter);
        return this.remembered(query, options, () =>
          this.cache.beside(() => this.withParts([query], options, run)),
        );
      },
      about: async (select, ask, filter = ownFilter) => {
        const query = this.cachingQuery(select, filter);
        return this.remembered([query, ask('relation')], options, async () => {
          const table = await this.tableOf([query], [], {
            signal,
            background,
            large: this.isLarge(),
          });
          return table.query(ask, signal);
        });
      },
    };
  }

  /** Frees what it remembers. */
  forget(): Promise<void> {
    this.recent.clear();
    return this.cache.clear();
  }

  /** `question` is JSON that tells it from every other. `ask` is called only if it is new. */
  private async remembered(
    question: unknown,
    { keep, kind = 'figures' }: TableOptions,
    ask: () => Promise<Row[]>,
  ): Promise<Row[]> {
    const recalled = async (): Promise<Row[]> => {
      const key = JSON.stringify(question);
      const rows = this.recent.get(key) ?? (await ask());
      this.recent.set(key, rows);
      return rows;
    };
    const rows = keep && this.answers ? this.answers.rows(kind, question, recalled) : recalled();
    // A copy, since a caller may sort its rows in place.
    return [...(await rows)];
  }

  private cachingQuery(select: Select, filter: Filter): Query {
    const write = (requests: Requests): string => select(requests, this.context(filter));
    return storedQuery(this.info, conditionsOf(filter), write, { canCache: true });
  }

  private resultOf(
    queries: Query[],
    options: ResultOptions,
    signal?: AbortSignal,
  ): Promise<Result> {
    const { background } = options;
    return this.withParts(queries, { background, signal }, (whole) =>
      this.queries.result(whole, options, signal),
    );
  }

  /** Runs queries once the cached results that they read are there, and holds those meanwhile. */
  private withParts<T>(
    queries: Query[],
    { background, signal }: ReadingOptions,
    run: (whole: Query[]) => Promise<T>,
  ): Promise<T> {
    const waiting = queries.find(({ cached }) => cached?.[0]);
    const part = waiting?.cached?.[0]?.query;
    if (!part) return run(queries);
    const reading = (table: string): Query[] =>
      queries.map((query) => (query === waiting ? withCachedResult(query, table) : query));
    return this.cache.using(
      JSON.stringify([part]),
      () => this.resultOf([part], { background, large: this.isLarge() }, signal),
      ({ table }) => this.withParts(reading(table), { background, signal }, run),
    );
  }

  private async reasonedRows(
    report: ReasonedReport,
    filter: Filter,
    options: ReadingOptions,
  ): Promise<Row[]> {
    const keep = filter.length === 0;
    const inquiry = this.inquiry(filter, { ...options, keep, kind: 'workings' });
    const listed = (rows: Row[]): Row[] => report.part?.pick(rows, this.context(filter)) ?? rows;
    const tell = (interim: Interim): void =>
      options.onInterim?.({ ...interim, rows: listed(interim.rows) });
    const question = [report.part?.of ?? report.id, report.definition, filter];
    return listed(
      await this.remembered(question, { keep, kind: 'words' }, () => report.reason(inquiry, tell)),
    );
  }

  private isLarge(): boolean {
    return Math.max(...Object.values(this.info.facts.dictionarySizes)) > MANY_VALUES;
  }

  private slicesFor({ slicedBy }: Report): number {
    return slicedBy ? sliceCount(slicedBy, this.info.facts) : 1;
  }

  private async cachedTable(
    key: string,
    make: (signal?: AbortSignal) => Promise<Result>,
    sort: SortKey[],
    { signal, background }: ReadingOptions,
  ): Promise<Table> {
    const { columns, rowCount } = await this.cache.using(
      key,
      () => make(signal),
      async (result) => result,
    );
    const origin: Origin = {
      key,
      columns,
      rowCount,
      withSource: (read, readSignal) =>
        this.cache.using(
          key,
          () => make(readSignal),
          (result) => read(resultSource(result, sort)),
        ),
    };
    return new StoredTable(origin, this.queries, this.cache, { background });
  }
}

function inColumnOrder(report: Report): Select {
  const columns = report.columns.map(({ name }) => identifier(name)).join(', ');
  return (requests, context) => {
    const parts = [report.sql(requests, context)].flat().map((part) => `(${part})`);
    return `SELECT ${columns} FROM (${parts.join(' UNION ALL BY NAME ')})`;
  };
}
