import { on } from '../../../store/read/requests/expression.ts';
import { count, measureOf, type Requests } from '../../../store/read/requests/requests.ts';
import { anyOfTexts } from '../../filter/cell-terms.ts';
import { type Filter, is } from '../../filter/filter.ts';
import { scopeOf } from '../../parts/scopes.ts';
import type { Evidence } from '../evidence.ts';

export const PROBES = [is('noise', 'probe')];
const ANSWERED = [is('status', '200,206')];
/** These are published on purpose, with made-up values. */
const TEMPLATE = /[.-](example|sample|dist|template)(\.php)?(\?|$)/i;

export interface AnsweredProbe {
  url: string;
  kind: string;
  answer: 'served' | 'catch-all';
  requests: number;
  size: number | null;
}

/** Whoever asked: a verified crawler makes no noise, but a secret that it is sent is still out. */
function answeredSql(requests: Requests): string {
  const answered = requests.group({
    ...scopeOf(
      ANSWERED,
      on('url', 'url IN (SELECT url FROM probed_urls WHERE answer IS NOT NULL)'),
    ),
    by: ['url'],
    measures: { requests: count(), size: measureOf(on('bytes', 'max(bytes)')) },
  });
  return `
    SELECT url, kind, answer, sum(requests)::BIGINT AS requests, max(size) AS size
    FROM (${answered}) JOIN probed_urls USING (url)
    GROUP BY ALL ORDER BY answer DESC, requests DESC, url LIMIT 2000`;
}

/** The probed URLs that got a 200. */
export async function answeredProbes(evidence: Evidence): Promise<AnsweredProbe[]> {
  const any = await evidence.rows(() => 'FROM probed_urls WHERE answer IS NOT NULL LIMIT 1', []);
  return any.length > 0 ? evidence.rows<AnsweredProbe>(answeredSql) : [];
}

export async function servedSecrets(evidence: Evidence): Promise<AnsweredProbe[]> {
  return (await answeredProbes(evidence)).filter(
    ({ url, kind, answer }) => kind === 'secret' && answer === 'served' && !TEMPLATE.test(url),
  );
}

export function answeredTerms(urls: readonly string[]): Filter {
  return [...ANSWERED, is('url-regex', anyOfTexts(urls))];
}
