import { ROUTINE_URL } from '../../../../bots/noise/routine.ts';
import { count } from '../../../store/read/requests/requests.ts';
import { literals } from '../../../store/sql/text.ts';
import { BROKEN_LINKS } from '../../errors/broken-links.ts';
import { is } from '../../filter/filter.ts';
import { scopeOf } from '../../parts/scopes.ts';
import { counted, figure, prose } from '../../parts/words.ts';
import { sumWhere, urlMatches } from '../evidence.ts';
import type { Rule } from '../rule.ts';

const FEWEST_REQUESTS = 3;
const TELLING_REQUESTS = 10;
const SHARE_OF_TRAFFIC = 0.0001;
const IS_MISSING = 'status IN (404, 410)';
const NOUNS: Record<string, string> = {
  html: 'page',
  image: 'picture',
  script: 'script',
  css: 'stylesheet',
  font: 'font',
};

interface Broken {
  url: string;
  resource: string;
  requests: number;
  linked: number;
}

export const brokenLinks: Rule = {
  id: 'broken-links',
  looksFor: 'Broken links and missing files on your own pages',
  needs: ['urls', 'statuses', 'referers'],
  isCertain: true,
  async find(evidence) {
    const broken = await evidence.ask<Broken>(
      'failures',
      (failures) => `
        SELECT url, resource, requests, linked FROM ${failures}
        WHERE ${IS_MISSING} AND linked >= ${FEWEST_REQUESTS} AND clients <> 1
          AND NOT ${urlMatches(ROUTINE_URL.pattern)} AND NOT ${evidence.explained}
        ORDER BY linked DESC, url LIMIT 200`,
    );
    const [worst] = broken;
    if (!worst) return [];
    const [page] = await evidence.rows<{ referer: string }>(
      (requests) =>
        `${requests.group({
          ...scopeOf([...BROKEN_LINKS, is('url', worst.url)]),
          by: ['referer'],
          measures: { requests: count() },
        })} ORDER BY requests DESC, referer LIMIT 1`,
    );
    const [all] = await evidence.ask<{ linked: number }>(
      'failures',
      (failures) => `SELECT ${sumWhere(IS_MISSING, 'linked')} AS linked FROM ${failures}`,
    );
    const telling = Math.max(TELLING_REQUESTS, SHARE_OF_TRAFFIC * (await evidence.count([])));
    const isTelling = broken.reduce((sum, { linked }) => sum + linked, 0) >= telling;
    const others = broken.length - 1;
    return [
      {
        severity: isTelling ? 'medium' : 'low',
        title: `A ${NOUNS[worst.resource] ?? 'file'} that your own page links to is missing`,
        summary: prose`${evidence.quote(worst.url)} was not found ${counted(worst.requests, 'time')},
          ${figure(worst.linked)} of them from your own pages, such as ${evidence.quote(page?.referer ?? '')}.
          ${others > 0 ? `Your pages also link to ${counted(others, 'other missing URL')}.` : ''}`,
        why: 'Visitors get a broken page or a dead end, and crawlers follow the same links.',
        advice: 'Mend the link on that page, or put back what is missing.',
        requests: all?.linked ?? 0,
        report: 'broken-links',
        filter: BROKEN_LINKS,
        examples: broken.slice(0, 3).map(({ url }) => url),
        explains: `${IS_MISSING} AND url IN (${literals(broken.map(({ url }) => url))})`,
      },
    ];
  },
};
