import { expect, test } from 'vitest';
import { is, isNot } from '../../src/reports/filter/filter.ts';
import { totalOf } from '../../src/reports/parts/scopes.ts';
import { HAS_AGENT } from '../../src/store/read/requests/shortcuts.ts';
import { logOf, shareAnalysis, times } from '../reports/support.ts';

const SITE = 'https://shop.example';
const shared = shareAnalysis(
  logOf(
    times(5, (i) => ({ url: `/page-${i}`, referer: `${SITE}/` })),
    times(3, () => ({ url: '/same', referer: `${SITE}/same` })),
    times(2, () => ({ url: '/', referer: 'https://elsewhere.example/page' })),
    times(1, () => ({ url: '/', agent: HAS_AGENT })),
  ),
  { sitemap: [{ loc: `${SITE}/` }] },
);

test.each([
  ['links from the site’s other pages', is('link', 'internal'), 5],
  ['all but those', isNot('link', 'internal'), 6],
  ['an agent that spells a shortcut', is('agent', HAS_AGENT), 1],
])('a filter counts %s', async (_name, term, total) => {
  const rows = await shared.analysis.reader.selectRows((requests) => totalOf(requests, []), [term]);
  expect(rows).toEqual([{ total }]);
});
