import { ROUTINE_URL } from '../../../../bots/noise/routine.ts';
import { count } from '../../../store/read/requests/requests.ts';
import { literals } from '../../../store/sql/text.ts';
import { BROKEN_LINKS } from '../../errors/broken-links.ts';
import { anyOfTexts } from '../../filter/cell-terms.ts';
import { is } from '../../filter/filter.ts';
import { INTERNAL_LINKS, MISSING, NO_NOISE, NOT_ROUTINE, scopeOf } from '../../parts/scopes.ts';
import { counted, figure, prose } from '../../parts/words.ts';
import { urlMatches } from '../evidence.ts';
import { MOST_LISTED, type Rule } from '../rule.ts';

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
        SELECT url, resource, linked FROM ${failures}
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
    const urls = [...new Set(broken.map(({ url }) => url))];
    const listed = urls.slice(0, MOST_LISTED);
    const rows = await evidence.linkedFailures([...MISSING, is('url-regex', anyOfTexts(listed))]);
    const telling = Math.max(TELLING_REQUESTS, SHARE_OF_TRAFFIC * (await evidence.count([])));
    const isTelling = broken.reduce((sum, { linked }) => sum + linked, 0) >= telling;
    const others =
      listed.length > 1 ? ` and to ${counted(listed.length - 1, 'other missing URL')}` : '';
    const all = await evidence.linkedFailures([...MISSING, ...NOT_ROUTINE]);
    const more =
      all.requests > rows.requests
        ? `With their other broken links, that makes ${figure(all.requests)}.`
        : '';
    return [
      {
        // Which URLs are listed depends on the period, so all missing ones are followed.
        trace: {
          kind: 'requests',
          among: INTERNAL_LINKS,
          symptom: [...MISSING, ...NO_NOISE, ...NOT_ROUTINE],
        },
        severity: isTelling ? 'medium' : 'low',
        title: `A ${NOUNS[worst.resource] ?? 'file'} that your own page links to is missing`,
        summary: prose`${evidence.quote(worst.url)} is missing, and ${evidence.quote(page?.referer ?? '')} links to it.
          Your own pages sent ${counted(rows.requests, 'request')} to it${others}. ${more}`,
        why: 'Visitors get a broken page or a dead end, and crawlers follow the same links.',
        advice: 'Mend the link on that page, or put back what is missing.',
        rows,
        report: 'broken-links',
        examples: urls.slice(0, 3),
        explains: `${IS_MISSING} AND url IN (${literals(urls)})`,
      },
    ];
  },
};
