import { cdnNamed } from '../../../../bots/cdns.ts';
import { NULL_ID } from '../../../ingest/batch.ts';
import { CLIENT_TEXTS, clientId } from '../../derived/chain-clients.ts';
import { TRAFFIC } from '../../derived/traffic.ts';
import type { AnalysisInfo } from '../../model/analysis-info.ts';
import { column } from '../../model/column.ts';
import { dictionaryTable, HITS } from '../../model/table-names.ts';
import { isAmong } from '../../sql/clauses.ts';
import { hostOfSql, isRedirectSql, locationSql, pathOfSql } from '../../sql/location-sql.ts';
import { selectStored, storedColumns } from '../requests/stored-columns.ts';

// What the log shows of redirects, before any judgement. It needs the order of the log's lines,
// which `requests` does not have.

/** A client follows a redirect at once, or not at all. */
const FOLLOWS_WITHIN_SECONDS = 3;
/** The hops to https and to www ask for one URL twice. A client that asks this often is in a loop. */
const CIRCLE = { requests: 4, seconds: 10 };
/** An address with more browsers is an office or a carrier. */
const MOST_BROWSERS = 10;

/** Stands for the SQL of a time, or of NULL for the log's end. No literal or identifier has a NUL in it. */
export const BEFORE = '\0';

const IS_DUE = `(${BEFORE} IS NULL OR local_time < ${BEFORE}::TIMESTAMP)`;
const IS_READING = "coalesce(method, 'GET') IN ('GET', 'HEAD')";
const IS_PAGE = "resource IN ('html', 'document')";
const IDS = 'host_id url_id address_key agent_id utc_second source_id place method local_time';

/**
 * A row for each `site` and `page` that redirects or is redirected to, and each way in which it was
 * answered `BEFORE` a time. A redirect's `basis` says how its target is known: it was `logged`, or
 * `inferred` from the client's next request, or is NULL with the target.
 */
export function evidenceSql(info: AnalysisInfo): string {
  const columns = {
    ...storedColumns(info),
    place: column('hits.place'),
    millisecond: column('hits.millisecond'),
  };
  const requests = (hits: string, names: string): string =>
    selectStored(columns, hits, new Set(names.split(' '))).sql;
  return `
    WITH ${redirectsOfClients(info, requests)},
    ${nextRequests(info, requests)},
    ${hops(info)},
    wanted AS (
      SELECT unnest([url_key(url), page_key(url), url_key(target), page_key(target)]) AS key FROM hops
    ),
    wanted_urls AS MATERIALIZED (
      SELECT id AS url_id, text AS url FROM ${dictionaryTable('url')} WHERE ${isAmong('url_key(text)', 'FROM wanted')}
    ),
    answers AS (
      SELECT host_id, url_id, status, count(*) AS requests, min(local_time) AS first_at, max(local_time) AS last_at
      FROM (${requests(
        `(FROM ${HITS} WHERE NOT ${isRedirectSql('status')} AND ${isAmong('url_id', 'SELECT url_id FROM wanted_urls')})`,
        'host_id url_id status method local_time',
      )})
      WHERE ${IS_READING} AND ${IS_DUE} GROUP BY ALL
    )
    SELECT site_of(host) AS site, page_key(url) AS page, status, basis,
      if(target IS NULL, NULL, site_of(target_host)) AS target_site, page_key(target) AS target_page,
      coalesce(is_circling AND page_key(url) = page_key(target), false) AS circles,
      max(target_host) AS target_host, min(untagged(target)) AS target,
      sum(requests)::BIGINT AS requests, sum(people)::BIGINT AS people, min(first_at) AS first_at, max(last_at) AS last_at
    FROM (
      FROM hops UNION ALL BY NAME
      SELECT answers.*, url, text AS host
      FROM answers JOIN wanted_urls USING (url_id) JOIN ${dictionaryTable('host')} ON id = host_id
    )
    GROUP BY 1, 2, 3, 4, 5, 6, 7`;
}

type Select = (hits: string, names: string) => string;

/** Defines `redirects`, and `own_redirects` for those whose address is one client's own. */
function redirectsOfClients({ facts }: AnalysisInfo, requests: Select): string {
  const { isAnonymised, hiddenBy } = facts.addresses;
  // Such a CDN is known by its agent, and not by its addresses.
  const areAllShared = isAnonymised || Boolean(cdnNamed(hiddenBy)?.agent);
  const redirected = `(FROM ${HITS} WHERE ${isRedirectSql('status')})`;
  const unshared = `SELECT address_key FROM redirects GROUP BY address_key
    HAVING count(DISTINCT agent_id) FILTER (is_browser) <= ${MOST_BROWSERS}`;
  return `
    redirects AS MATERIALIZED (
      FROM (${requests(redirected, `${IDS} status location_id resource noise is_browser`)})
      WHERE ${IS_READING} AND ${IS_DUE} AND noise IS NULL AND url_id <> ${NULL_ID}
    ),
    own_redirects AS MATERIALIZED (
      FROM redirects WHERE ${!areAllShared} AND address_key IN (
        -- Under WHEN, or DuckDB would ask it of every address in the log.
        SELECT id FROM ${CLIENT_TEXTS} WHERE CASE WHEN id IN (${unshared}) THEN NOT is_proxy(text) END
      )
    )`;
}

/** Defines `steps`: the page that a client asked for next, for a request by its `source_id` and `place`. */
function nextRequests({ facts }: AnalysisInfo, requests: Select): string {
  const client = clientId(facts);
  const span = FOLLOWS_WITHIN_SECONDS + 1;
  const nearby = `(
    SELECT hits.* FROM ${HITS} AS hits ${client.joins.join(' ')}
    SEMI JOIN moments ON moments.address_key = ${client.value}
      AND moments.agent_id = hits.agent_id AND moment = hits.second::BIGINT // ${span}
  )`;
  return `
    moments AS (
      SELECT address_key, agent_id,
        unnest([utc_second // ${span}, (utc_second + ${FOLLOWS_WITHIN_SECONDS}) // ${span}]) AS moment
      FROM own_redirects WHERE location_id = ${NULL_ID} AND ${IS_PAGE}
    ),
    steps AS (
      SELECT source_id, place, next.host_id AS next_host_id, next.url_id AS next_url_id
      FROM (
        SELECT *, lead(struct_pack(host_id, url_id, utc_second, referer_id)) OVER (
          PARTITION BY address_key, agent_id ORDER BY utc_second, millisecond, source_id, place
        ) AS next
        FROM (${requests(nearby, `${IDS} millisecond referer_id resource`)})
        WHERE ${IS_READING} AND ${IS_PAGE}
      )
      -- A browser keeps the referer through a redirect, and a click gives another.
      WHERE next.utc_second <= utc_second + ${FOLLOWS_WITHIN_SECONDS} AND next.referer_id IN (referer_id, ${NULL_ID})
    )`;
}

/** Defines `hops`: the redirects in groups, with their texts. */
function hops({ facts }: AnalysisInfo): string {
  const logged = { location: 'locations.text', host: 'hosts.text', url: 'urls.text' };
  const hosts = dictionaryTable('host');
  return `
    circles AS (
      SELECT address_key, agent_id, url_id, utc_second // ${CIRCLE.seconds} AS moment, true AS is_repeated
      -- In a log of port 80 alone, any eager client would seem to circle.
      FROM own_redirects WHERE EXISTS (FROM ${TRAFFIC} WHERE status = 200)
      GROUP BY ALL HAVING count(*) >= ${CIRCLE.requests}
    ),
    grouped AS MATERIALIZED (
      SELECT host_id, url_id, status, location_id, next_host_id, next_url_id, is_repeated,
        count(*) AS requests, count(DISTINCT address_key) FILTER (is_browser) AS people,
        min(local_time) AS first_at, max(local_time) AS last_at
      FROM (SELECT *, utc_second // ${CIRCLE.seconds} AS moment FROM redirects)
      LEFT JOIN circles USING (address_key, agent_id, url_id, moment)
      LEFT JOIN steps USING (source_id, place)
      GROUP BY ALL
    ),
    urls AS MATERIALIZED (
      SELECT id, text FROM ${dictionaryTable('url')}
      WHERE ${isAmong('id', 'SELECT url_id FROM grouped UNION SELECT next_url_id FROM grouped')}
    ),
    hops AS MATERIALIZED (
      SELECT host, url, status, requests, people, first_at, last_at,
        CASE WHEN location IS NOT NULL THEN 'logged' WHEN next_url IS NOT NULL THEN 'inferred' END AS basis,
        coalesce(${hostOfSql('location')}, if(location IS NULL, next_host, host)) AS target_host,
        coalesce(${pathOfSql('location')}, next_url) AS target,
        -- A path keeps the scheme and the host, so one that is the URL itself leads nowhere.
        is_repeated OR as_logged = url AS is_circling
      FROM (
        SELECT grouped.*, hosts.text AS host, urls.text AS url, locations.text AS as_logged,
          ${locationSql(logged, facts.ownDomains)} AS location, next_hosts.text AS next_host, next_urls.text AS next_url
        FROM grouped
        JOIN ${hosts} AS hosts ON hosts.id = host_id
        JOIN urls ON urls.id = url_id
        JOIN ${dictionaryTable('location')} AS locations ON locations.id = location_id
        LEFT JOIN ${hosts} AS next_hosts ON next_hosts.id = next_host_id
        LEFT JOIN urls AS next_urls ON next_urls.id = next_url_id
      )
    )`;
}
