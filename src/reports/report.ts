import type { LogField } from '../fields/registry.ts';
import type { PageSourceKind } from '../site/pages/page-source.ts';
import type { Row, SortKey } from '../store/engine/rows.ts';
import type { AnalysisInfo } from '../store/model/analysis-info.ts';
import type { Requests } from '../store/read/requests/requests.ts';
import type { Filter } from './filter/filter.ts';

/** As scripts and exports see them. The sidebar goes by `TOPICS`. */
export const REPORT_GROUPS = [
  'Overview',
  'Bots',
  'AI',
  'SEO',
  'Pages',
  'Errors',
  'Traffic',
  'Bandwidth',
  'People',
] as const;
export type ReportGroup = (typeof REPORT_GROUPS)[number];

/** What a column holds. That decides how it is shown, where it links and how it filters. */
export type ColumnType =
  | 'text'
  /** A sentence, which wraps and is never cut. */
  | 'prose'
  | 'host'
  | 'url'
  /** A directory, such as /products/. */
  | 'section'
  | 'ip'
  | 'bot'
  /** A bot category, `people`, or the `noise` that calls itself a browser. */
  | 'category'
  | 'verification'
  | 'status'
  | 'resource'
  | 'referer'
  | 'agent'
  | 'noise'
  /** A redirect's, or an old URL's. */
  | 'problem'
  | 'boolean'
  /** A moment in UTC, shown in the analysis's zone. */
  | 'time'
  /** An hour, or a day, that is already on the analysis's clock. */
  | 'hour'
  | 'day'
  | 'count'
  | 'bytes'
  /** From 0 to 1. */
  | 'share'
  | 'milliseconds'
  | 'number';

export interface Column {
  name: string;
  label: string;
  type: ColumnType;
  /** Explains a figure whose label cannot. */
  hint?: string;
  /** In exports and the API, but not in the table on the page. */
  hidden?: boolean;
  /** Without this, it is all NULL and the page leaves it out. */
  needs?: Need;
  /** Narrows the row's requests to those behind this figure, such as the bots' among all. */
  behind?: Filter;
  /** The figure grows with the period, so periods of unequal length compare it per day. */
  additive?: boolean;
  /** An average, which neither adds up over time nor is zero where there is no row. */
  isMean?: boolean;
  /** A change, which is shown with its sign. */
  signed?: boolean;
}

/** Field names are the report's columns. Several `values` are stacked, unless `overlaid`. */
export type Chart =
  /** The first rows in the report's order, as horizontal bars. */
  | { kind: 'bars'; label: string; values: string[]; colorBy?: string }
  /** A bar for each value of `label`, summing `value` (or counting rows) over every row. */
  | { kind: 'totals'; label: string; value?: string; colorBy?: string }
  /** Over an `hour` or `day` column. With `series`, one line for each of its largest values. */
  | { kind: 'time'; time: string; values: string[]; series?: string; overlaid?: boolean }
  /** Single events in time. */
  | { kind: 'dots'; time: string; value: string; series: string };

/**
 * A field of the log, a site file, the network table, or people's requests, which an analysis can
 * leave out. Without it a report says what is missing, and shows no rows.
 */
export type Need =
  LogField | 'sitemap' | 'robots' | 'people' | 'networks' | 'redirect-map' | PageSourceKind;

export interface ReportContext extends AnalysisInfo {
  filter: Filter;
}

/** All that a report says of itself, however its rows come about. */
export interface ReportOutline {
  id: string;
  title: string;
  group: ReportGroup;
  /** What it shows, in a sentence. */
  purpose: string;
  /** What to do about it, in a sentence. */
  advice: string;
  /** What it means when there are no rows. */
  whenEmpty: string;
  needs: Need[];
  /** Sets of terms that the sidebar adds on the way in. With no filter, a report counts every request. */
  opensWith?: Filter[];
  /** It tells what search engines did not do, so it ignores a choice of bots that has none of them. */
  isAboutSearch?: boolean;
  /** Why its figures may mislead for this analysis, if they may. */
  caveat?(context: ReportContext): string | null;
  columns: Column[];
  /** The columns that tell rows apart. They break ties in the order, and match rows in a comparison. */
  keys: string[];
  sort: SortKey[];
  chart: Chart | null;
  /** Two periods or analyses can be put side by side. */
  comparable: boolean;
  /** The only figures that are compared, in order, with what each needs. A row with none is left out. */
  comparedBy?: Record<string, Need[]>;
  /** The terms that pick the requests behind a row, to be added to the current filter. */
  requestsBehind(row: Row, context: ReportContext): Filter;
}

/** A report that is one query. */
export interface Report extends ReportOutline {
  /** A SELECT with no ORDER BY, or several with the same columns, whose rows are put together. */
  sql(requests: Requests, context: ReportContext): string | string[];
  /** The rows for its chart, a minute apart, where the period is too short for its own. */
  byMinute?: Select;
  /** Each row depends on one value of this column alone, so a huge log can be done in slices. */
  slicedBy?: 'url' | 'ip' | 'referer';
}

/** The means to ask about the requests that pass a filter. Answers are cached. */
export interface Inquiry {
  context: ReportContext;
  /** For a small result. It takes a filter in place of its own. */
  rows(select: Select, filter?: Filter): Promise<Row[]>;
  /** For a large result, which stays in DuckDB: `ask` is given its name, and gives a query on it. */
  about(select: Select, ask: (table: string) => string, filter?: Filter): Promise<Row[]>;
}

export type Select = (requests: Requests, context: ReportContext) => string;

/** How far a report has got. */
export interface Interim {
  /** What it is working on, in words. */
  doing: string;
  /** They will be among its rows, though maybe not in these places. */
  rows: Row[];
}

/** A short report that is reasoned out from several queries. */
export interface ReasonedReport extends ReportOutline {
  /** From `virtual:definition`. Rows that other code worked out are not used. */
  definition: string;
  reason(inquiry: Inquiry, tell?: (interim: Interim) => void): Promise<Row[]>;
  /** For reports that each list a part of the same rows, which are worked out once under that name. */
  part?: { of: string; pick(rows: Row[], context: ReportContext): Row[] };
}

export type AnyReport = Report | ReasonedReport;

/** What tells apart the reports that are made from one mould. */
export type Wording = Pick<Report, 'id' | 'title' | 'purpose' | 'advice' | 'whenEmpty'>;
