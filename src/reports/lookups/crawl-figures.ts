import { ROUTINE_URL } from '../../../bots/noise/routine.ts';
import { count } from '../../store/read/requests/requests.ts';
import { type Filter, is } from '../filter/filter.ts';
import {
  AI_CRAWL,
  countOf,
  countRequests,
  ERRORS,
  MISSING,
  REAL_CRAWL,
  REDIRECTS,
  SPOOFED,
  scopeOf,
  VERIFIED,
} from '../parts/scopes.ts';
import type { Inquiry } from '../report.ts';

const ROUTINE = is('url-regex', ROUTINE_URL.pattern);

export interface Crawler {
  bot: string;
  requests: number;
  errors: number;
  redirects: number;
  verified: number;
}

/** The crawlers that matter most, busiest first, without noise and proved fakes. */
export interface CrawlFigures {
  search: Crawler[];
  ai: Crawler[];
  /** Of search engines' errors, those for files that a site need not have. */
  harmlessErrors: number;
  /** Requests of any bot that were proved real, and fake. */
  verified: number;
  spoofed: number;
}

async function crawlersAmong(inquiry: Inquiry, terms: Filter): Promise<Crawler[]> {
  const measures = {
    requests: count(),
    errors: countOf(ERRORS),
    redirects: countOf(REDIRECTS),
    verified: countOf(VERIFIED),
  };
  const rows = await inquiry.rows(
    (requests) =>
      `${requests.group({ ...scopeOf(terms), by: ['bot'], measures })} ORDER BY requests DESC, bot`,
  );
  return rows as unknown as Crawler[];
}

export async function crawlFigures(inquiry: Inquiry): Promise<CrawlFigures> {
  return {
    search: await crawlersAmong(inquiry, REAL_CRAWL),
    ai: await crawlersAmong(inquiry, AI_CRAWL),
    harmlessErrors: await countRequests(inquiry, [...REAL_CRAWL, ...MISSING, ROUTINE]),
    verified: await countRequests(inquiry, VERIFIED),
    spoofed: await countRequests(inquiry, SPOOFED),
  };
}
