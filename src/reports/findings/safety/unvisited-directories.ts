import { groupBy } from '../../../platform/collections.ts';
import { escapeRegex } from '../../../platform/escape-regex.ts';
import { count, type Measure } from '../../../store/read/requests/requests.ts';
import { literals } from '../../../store/sql/text.ts';
import { type Filter, is, isNot } from '../../filter/filter.ts';
import {
  countOf,
  HTML,
  INTERNAL_LINKS,
  MISSING,
  PEOPLE,
  REAL_CRAWL,
  REDIRECTS,
  scopeOf,
  testOf,
  WORKING,
} from '../../parts/scopes.ts';
import { type Evidence, sumWhere } from '../evidence.ts';
import { dayNumberOf } from '../search/crawl-days.ts';

// The directories, one or two levels deep, whose pages search engines get and no visit lands on.

const FEWEST_URLS = 10;
const FEWEST_REQUESTS = 30;
const MOST_DIRECTORIES = 20;
/** A stray visit may get through to what is meant for crawlers. */
const MOST_VISITS_PER_CRAWL = 0.01;
const NOT_GIVEN = [is('status', '3xx,404,410'), isNot('status', 304)];
const NOT_CRAWLED = { crawls: 0, served: 0, missing: 0, redirected: 0 };

export interface CrawledDay {
  directory: string;
  day: number;
  /** Search engines' requests, and those that were given the page. */
  crawls: number;
  served: number;
  /** People's other answers, for URLs that search engines were given and had not yet been denied. */
  missing: number;
  redirected: number;
}

export interface DirectoryDay extends CrawledDay {
  /** People's requests that were given the page, and those that the site's own pages led to. */
  visited: number;
  linked: number;
}

export function pagesIn(directory: string): Filter {
  return [is('path-prefix', directory), ...HTML];
}

/** The days of each such directory, in order, by directory. A parent comes before its children. */
export async function unvisitedDirectories(evidence: Evidence): Promise<Map<string, CrawledDay[]>> {
  const directories = await candidates(evidence);
  if (directories.length === 0) return new Map();
  const pages = [is('url-regex', `^(${directories.map(escapeRegex).join('|')})`), ...HTML];
  const days = await evidence.rows<CrawledDay>((requests) => {
    const daily = (terms: Filter, measures: Record<string, Measure>): string =>
      requests.group({ ...scopeOf([...pages, ...terms]), by: ['url', 'day'], measures });
    const parts = [
      daily(REAL_CRAWL, { crawls: count(), served: countOf(WORKING) }),
      daily([...PEOPLE, ...NOT_GIVEN], {
        missing: countOf(MISSING),
        redirected: countOf(REDIRECTS),
      }),
    ];
    return `
      SELECT directory, ${dayNumberOf('day')} AS day,
        ${sumWhere('true', 'crawls')} AS crawls, ${sumWhere('true', 'served')} AS served,
        ${sumWhere('is_served', 'missing')} AS missing, ${sumWhere('is_served', 'redirected')} AS redirected
      FROM (
        SELECT *, sum(served) OVER page > 0
          AND coalesce(sum(crawls - served) OVER (page ORDER BY day), 0) = 0 AS is_served
        FROM (${parts.join(' UNION ALL BY NAME ')}) WINDOW page AS (PARTITION BY host, hash(untagged(url)))
      )
      JOIN (SELECT unnest([${literals(directories)}]) AS directory) ON starts_with(url, directory)
      GROUP BY 1, 2 ORDER BY 1, 2`;
  });
  return groupBy(days, ({ directory }) => directory);
}

/** Every day on which anyone asked for a page there. It reads all requests, so ask for few directories. */
export async function withPeople(
  evidence: Evidence,
  directory: string,
  crawled: CrawledDay[],
): Promise<DirectoryDay[]> {
  const asked = await evidence.rows<Pick<DirectoryDay, 'day' | 'visited' | 'linked'>>(
    (requests) => {
      const daily = requests.group({
        ...scopeOf(pagesIn(directory)),
        by: ['day'],
        measures: {
          visited: countOf([...PEOPLE, ...WORKING]),
          linked: countOf([...PEOPLE, ...INTERNAL_LINKS]),
        },
      });
      return `SELECT ${dayNumberOf('day')} AS day, visited, linked FROM (${daily}) ORDER BY 1`;
    },
  );
  const crawlOn = new Map(crawled.map((it) => [it.day, it]));
  return asked.map((it) => ({ directory, ...NOT_CRAWLED, ...crawlOn.get(it.day), ...it }));
}

/** From the shared tables, so that most sites are spared a scan of their people's requests. */
async function candidates(evidence: Evidence): Promise<string[]> {
  const crawled = await evidence.ask<{ directory: string; requests: number }>(
    'crawl',
    (crawl) => `
      FROM (${byDirectory(crawl, testOf([...HTML, ...WORKING]))})
      WHERE urls >= ${FEWEST_URLS} AND requests >= ${FEWEST_REQUESTS} ORDER BY requests DESC, directory`,
  );
  if (crawled.length === 0) return [];
  const visited = await evidence.ask<{ directory: string; requests: number }>('visits', (visits) =>
    byDirectory(visits, testOf(WORKING)),
  );
  const visits = new Map(visited.map(({ directory, requests }) => [directory, requests]));
  return crawled
    .filter(
      ({ directory, requests }) => (visits.get(directory) ?? 0) <= MOST_VISITS_PER_CRAWL * requests,
    )
    .slice(0, MOST_DIRECTORIES)
    .map(({ directory }) => directory);
}

/** `urls` counts a URL once for each of its rows in the table. */
function byDirectory(table: string, test: string): string {
  return `
    SELECT directory, sum(requests)::BIGINT AS requests, sum(urls)::BIGINT AS urls
    FROM (
      SELECT unnest(list_distinct([regexp_extract(deepest, '^/[^/]+/'), deepest])) AS directory, requests, urls
      FROM (
        SELECT regexp_extract(path, '^/[^/]+/(?:[^/]+/)?') AS deepest, sum(requests) AS requests, count(*) AS urls
        FROM ${table} WHERE ${test} GROUP BY 1
      )
    )
    WHERE directory <> '' GROUP BY directory`;
}
