import { LRUCache } from 'lru-cache';
import type { Row, SortKey } from '../store/engine/rows.ts';
import type { AnalysisInfo, Settings } from '../store/model/analysis-info.ts';
import type { AnswerKind } from '../store/model/answers.ts';
import type { Queries } from '../store/read/queries.ts';
import type { Query } from '../store/read/query.ts';
import { count, type Requests } from '../store/read/requests/requests.ts';
import { sliceCount } from '../store/read/requests/slices.ts';
import { storedQuery } from '../store/read/requests/stored-requests.ts';
import { CachedQueries, type RunOptions } from '../store/read/tables/cached-queries.ts';
import { parquetCopy, requestSource } from '../store/read/tables/row-source.ts';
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

export interface ReadingOptions extends RunOptions {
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
  private readonly isLarge: boolean;
  private readonly cached: CachedQueries;
  private readonly recent = new LRUCache<string, Row[]>({
    ...RECENT_ANSWERS,
    sizeCalculation: (rows) => rows.length + 1,
  });

  constructor(
    private readonly queries: Queries,
    private info: AnalysisInfo,
    private readonly answers?: KeptAnswers,
  ) {
    this.isLarge = Math.max(...Object.values(info.facts.dictionarySizes)) > MANY_VALUES;
    this.cached = new CachedQueries(queries, this.isLarge);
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
    return this.tableOf(queries, sortOf(report), { ...options, kind, large: this.isLarge });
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
    const { signal, background, large = false, keep, kind = 'figures' } = options;
    const table = (signal?: AbortSignal): Promise<Table> =>
      this.cached.table(queries, sort, large, { signal, background });
    if (!keep || !this.answers) return table(signal);
    return this.answers.table(kind, JSON.stringify(queries), table, signal);
  }

  consoleTable(text: string, options: ReadingOptions = {}): Promise<Table> {
    return this.cached.consoleTable(text, options);
  }

  async requestsTable(filter: Filter, options: ReadingOptions = {}): Promise<Table> {
    const total: Select = (requests) => requests.group({ by: [], measures: { total: count() } });
    const [counted] = await this.selectRows(total, filter, options);
    const source = requestSource(this.info, conditionsOf(filter));
    return this.cached.requestsTable(source, Number(counted?.total), options);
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
    return {
      context: this.context(ownFilter),
      rows: async (select, filter = ownFilter) => {
        const query = this.cachingQuery(select, filter);
        return this.remembered(query, options, () => this.cached.rows(query, options));
      },
      about: async (select, ask, filter = ownFilter) => {
        const query = this.cachingQuery(select, filter);
        return this.remembered([query, ask('relation')], options, async () => {
          const table = await this.cached.table([query], [], this.isLarge, options);
          return table.query(ask, options.signal);
        });
      },
    };
  }

  /** Frees what it remembers. */
  forget(): Promise<void> {
    this.recent.clear();
    return this.cached.clear();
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

  private slicesFor({ slicedBy }: Report): number {
    return slicedBy ? sliceCount(slicedBy, this.info.facts) : 1;
  }
}

function inColumnOrder(report: Report): Select {
  const columns = report.columns.map(({ name }) => identifier(name)).join(', ');
  return (requests, context) => {
    const parts = [report.sql(requests, context)].flat().map((part) => `(${part})`);
    return `SELECT ${columns} FROM (${parts.join(' UNION ALL BY NAME ')})`;
  };
}
