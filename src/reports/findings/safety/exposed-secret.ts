import { sumOf } from '../../../platform/collections.ts';
import { escapeRegex } from '../../../platform/escape-regex.ts';
import { pathOf } from '../../../site/shape/sampled-request.ts';
import { is } from '../../filter/filter.ts';
import { blockPaths } from '../../fixes/server-rules.ts';
import { counted, prose, size } from '../../parts/words.ts';
import type { Rule } from '../rule.ts';
import { ANSWERED_PROBES, answeredProbes, PROBES } from './answered-probes.ts';

const MOST_LISTED = 20;
/** These are published on purpose, with made-up values. */
const TEMPLATE = /[.-](example|sample|dist|template)(\.php)?(\?|$)/i;

/** As the server sees it. All of a directory such as /.git is secret, not just the file that was tried. */
function pathToClose(url: string): string {
  const path = pathOf(url).replace(/\/+/g, '/');
  try {
    return decodeURIComponent(path).replace(/(\/\.[^/]+)\/.*/s, '$1');
  } catch {
    return path;
  }
}

export const exposedSecret: Rule = {
  id: 'exposed-secret',
  looksFor: 'Secrets, repositories and backups that were served',
  needs: ['urls', 'statuses'],
  isCertain: true,
  async find(evidence) {
    const served = (await answeredProbes(evidence))
      .filter(
        ({ url, kind, answer }) => kind === 'secret' && answer === 'served' && !TEMPLATE.test(url),
      )
      .slice(0, MOST_LISTED);
    const [first] = served;
    if (!first) return [];
    const urls = served.map(({ url }) => url);
    const others = served.length - 1;
    const isKnownToRefuse = (await evidence.count([...PROBES, is('status', '403,404,410')])) > 0;
    return [
      {
        severity: 'high',
        title: `A private file was served: ${evidence.quote(first.url)}`,
        summary: prose`${evidence.quote(first.url)} was sent ${counted(first.requests, 'time')}${first.size ? `, at ${size(first.size)}` : ''}.
          Other probes did not get that answer, so it is not a page for unknown paths.
          ${others > 0 ? `The server also gave out ${counted(others, 'other such file')}.` : ''}`,
        why: 'Such files hold passwords, keys or source code, and whoever asked now has them.',
        advice:
          'Open it yourself to confirm. Then take it off the server, and change every password and key in it.',
        doubt:
          isKnownToRefuse && first.size
            ? undefined
            : 'The log shows no contents, and has few other probes to compare it with.',
        stake: 1,
        requests: sumOf(served, ({ requests }) => requests),
        report: 'bandwidth-urls',
        filter: [...ANSWERED_PROBES, is('url-regex', `^(${urls.map(escapeRegex).join('|')})$`)],
        examples: urls.slice(0, 3),
        fix: blockPaths(urls.map(pathToClose)),
      },
    ];
  },
};
