import type { Row } from '../../store/engine/rows.ts';
import { count, distinct } from '../../store/read/requests/requests.ts';
import { literal } from '../../store/sql/text.ts';
import { type Filter, is } from '../filter/filter.ts';
import { secondsCovered } from '../filter/period.ts';
import { missingNeed } from '../needs.ts';
import { BOT_COUNT } from '../parts/measures.ts';
import {
  countOf,
  countRequests,
  ERRORS,
  INTERNAL_LINKS,
  NO_NOISE,
  REAL_CRAWL,
  scopeOf,
  VISITS,
} from '../parts/scopes.ts';
import { visitsByUrl } from '../parts/visits.ts';
import { shortened } from '../parts/words.ts';
import type { Inquiry, Need, ReportContext, Select } from '../report.ts';

/** Whose crawl a finding speaks of. */
export interface Audience {
  /** As the subject of a sentence, and as an owner. */
  name: string;
  whose: string;
  /** On the columns of `crawl`. */
  test: string;
  terms: Filter;
}

const FAILURES: Filter = [...ERRORS, ...NO_NOISE];

/** Google first: what holds for it is what the reader most wants to know. */
export const AUDIENCES: readonly Audience[] = [
  {
    name: 'Googlebot',
    whose: 'Googlebot’s',
    test: "bot = 'Googlebot'",
    terms: [is('bot', 'Googlebot'), ...REAL_CRAWL],
  },
  { name: 'search engines', whose: 'search engines’', test: 'true', terms: REAL_CRAWL },
];

const withSegment = (query: string): string =>
  `SELECT *, segment_of(url) AS segment FROM (${query})`;

/** The scans that rules share. Each has `host`, `url`, `segment`, `status` and `requests`. */
const TABLES = {
  crawl: (requests) =>
    withSegment(
      requests.group({
        ...scopeOf(REAL_CRAWL),
        by: ['url', 'status', 'resource', 'bot'],
        measures: { requests: count() },
      }),
    ),
  visits: (requests) =>
    withSegment(
      `SELECT host, url, status, arrivals AS requests FROM (${visitsByUrl(requests, scopeOf(VISITS))})`,
    ),
  failures: (requests) =>
    withSegment(
      requests.group({
        ...scopeOf(FAILURES),
        by: ['url', 'status', 'resource'],
        measures: {
          requests: count(),
          bot_requests: BOT_COUNT,
          linked: countOf(INTERNAL_LINKS),
          clients: distinct('ip'),
        },
      }),
    ),
} satisfies Record<string, Select>;

export type EvidenceTable = keyof typeof TABLES;

/** The requests in a table that pass a test. */
export interface Tally {
  requests: number;
  urls: number;
  /** Of all the table's requests. */
  share: number;
  /** An earlier finding gives the cause of most of them. */
  isExplained: boolean;
  examples: string[];
}

const EXAMPLES = 3;

/** SQL for the sum of `requests` that pass a test. */
export function sumWhere(test: string, column = 'requests'): string {
  return `coalesce(sum(${column}) FILTER (${test}), 0)::BIGINT`;
}

export function urlMatches(regex: string): string {
  return `regexp_matches(url, ${literal(regex)})`;
}

/** What the rules ask about the filtered requests, and what the findings so far have explained. */
export class Evidence {
  readonly context: ReportContext;
  private readonly causes: string[] = [];
  private readonly quoted = new Set<string>();

  constructor(readonly inquiry: Inquiry) {
    this.context = inquiry.context;
  }

  get seconds(): number {
    return secondsCovered(this.context);
  }

  /** A SQL test for the rows whose cause an earlier finding has given. */
  get explained(): string {
    // Only under WHEN does DuckDB stop at a failed status, and spare the row a regular expression.
    const cases = ['false', ...this.causes].map((cause) => `WHEN ${cause} THEN true`);
    return `(CASE ${cases.join(' ')} ELSE false END)`;
  }

  explain(test: string): void {
    this.causes.push(test);
  }

  /** Log text as a sentence holds it. The whole is noted, since only that can be masked. */
  quote(text: string): string {
    if (text !== '') this.quoted.add(text);
    return shortened(text);
  }

  /** The whole of each text that these sentences quote. */
  quotesIn(...sentences: string[]): string[] {
    const isQuoted = (text: string): boolean =>
      sentences.some((sentence) => sentence.includes(shortened(text)));
    return [...this.quoted].filter(isQuoted);
  }

  has(...needs: Need[]): boolean {
    return missingNeed({ needs }, this.context) === null;
  }

  async rows<Shape = Row>(select: Select, filter?: Filter): Promise<Shape[]> {
    return (await this.inquiry.rows(select, filter)) as Shape[];
  }

  /** For a query that always gives one row. */
  async row<Shape = Row>(select: Select, filter?: Filter): Promise<Shape> {
    return (await this.rows<Shape>(select, filter))[0] as Shape;
  }

  count(terms: Filter): Promise<number> {
    return countRequests(this.inquiry, terms);
  }

  async ask<Shape = Row>(
    table: EvidenceTable,
    query: (from: string) => string,
    filter?: Filter,
  ): Promise<Shape[]> {
    return (await this.inquiry.about(TABLES[table], query, filter)) as Shape[];
  }

  async tally(table: EvidenceTable, test: string, filter?: Filter): Promise<Tally> {
    const [tally] = await this.ask<Tally>(
      table,
      (from) => `
        SELECT coalesce(sum(hits), 0)::BIGINT AS requests, count(*) AS urls,
          coalesce(sum(hits) / (SELECT sum(requests) FROM ${from}), 0) AS share,
          coalesce(2 * sum(known) > sum(hits), false) AS "isExplained",
          coalesce(arg_min(url, (-hits, length(url), url), ${EXAMPLES}), []) AS examples
        FROM (
          SELECT url, sum(requests) AS hits, ${sumWhere(this.explained)} AS known
          FROM ${from} WHERE ${test} GROUP BY url
        )`,
      filter,
    );
    return tally as Tally;
  }

  /** Whether URLs that pass a test are in a sitemap or bring visits, whatever the filter. */
  async areWanted(test: string): Promise<boolean> {
    const listed = await this.rows(
      () => `SELECT 1 FROM (SELECT url FROM sitemap_urls UNION ALL SELECT url FROM search_console_totals WHERE clicks > 0)
        WHERE ${test} LIMIT 1`,
      [],
    );
    return listed.length > 0 || (await this.tally('visits', test, [])).requests > 0;
  }
}
