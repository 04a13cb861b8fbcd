import { sql } from '../../store/sql/text.ts';
import { isNot } from '../filter/filter.ts';
import { PAGES, scopeOf, testOf } from '../parts/scopes.ts';
import { figure, sentence } from '../parts/sentence.ts';
import { link, linkTo, MEDIUM, type Rule } from './rule.ts';

const PAGES_PER_MINUTE = 120;
/** Assets do not count, as a browser rightly loads them by the hundred. */
const SUSPECT_PAGES = [...PAGES, isNot('verification', 'verified')];

export const abusiveRate: Rule = {
  id: 'abusive-rate',
  needs: ['addresses', 'urls'],
  cases(requests) {
    const ip = requests.key('ip');
    const pages = requests.rows({
      where: `${testOf(SUSPECT_PAGES)} AND ${ip} IN (SELECT ${ip} FROM busy)`,
      select: `${ip}, ${requests.second} // 60 AS at_minute`,
    });
    const peaks = sql`
      WITH busy AS (
        SELECT ${ip}
        FROM (
          ${requests.rows({ ...scopeOf(PAGES), select: ip })}
        )
        GROUP BY ALL
        HAVING count(*) >= ${PAGES_PER_MINUTE}
      )
      SELECT ${ip}, sum(hits) AS requests, max(hits) AS peak
      FROM (
        SELECT ${ip}, at_minute, count(*) AS hits
        FROM (
          ${pages}
        )
        GROUP BY ALL
      )
      GROUP BY ALL
      HAVING peak >= ${PAGES_PER_MINUTE}`;
    // A proxy's address stands for many clients. Materialized, so that only these few are tested.
    return sql`
      WITH fast AS MATERIALIZED (
        ${requests.named(peaks, ['ip'])}
      )
      SELECT * FROM fast WHERE NOT is_proxy(ip)`;
  },
  severity: MEDIUM,
  title: sentence`${'ip'} requests pages very fast`,
  summary: sentence`${'ip'} asked for ${figure('peak')} pages in one minute, and ${figure('requests')} in all.
    It has not been verified as a crawler.`,
  advice: sentence`Verify it first if it claims to be a search engine. If it is not one, nor your own tool, rate-limit it.`,
  report: 'ip-rates',
  filter: [linkTo('ip', 'ip'), link(SUSPECT_PAGES)],
};
