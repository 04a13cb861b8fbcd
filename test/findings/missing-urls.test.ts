import { expect, test } from 'vitest';
import { logOf, REAL_GOOGLE, shareAnalysis, times, withAnalysis } from '../reports/support.ts';
import { DAY } from '../support/requests.ts';

const missing = (urlOf) => times(30, (i) => ({ ...REAL_GOOGLE, url: urlOf(i), status: 404 }));
const shared = shareAnalysis(
  logOf(
    missing((i) => `/tents/model-${i}/undefined`),
    missing(() => '/%7B%7B%20page.url%20%7D%7D'),
    missing(() => '/blog/null-results'),
  ),
);

test.each([
  ['undefined', 'nothing to redirect'],
  ['page.url', 'nothing to redirect'],
  ['null-results', 'redirect it with a 301'],
])('a missing URL with %s in it gets the advice "%s"', async (part, advice) => {
  const findings = await shared.analysis.report('findings');
  expect(findings.find(({ title }) => title.includes(part)).advice).toContain(advice);
});

test('the sentence on broken links has the figure that its chart adds up to', () => {
  const linked = (url, i) => ({
    at: i * DAY,
    url,
    ip: `198.51.100.${i + 1}`,
    status: 404,
    referer: 'https://example.com/',
  });
  const log = logOf(
    times(6, (i) => linked('/gone', i)),
    times(4, (i) => linked(`/once-${i}`, i)),
  );
  return withAnalysis(log, { sitemap: [{ loc: 'https://example.com/' }] }, async (analysis) => {
    const found = (await analysis.report('findings')).find((it) => it.finding === 'broken-links');
    expect(found.summary).toContain(
      '6 requests to it. With their other broken links, that makes 10.',
    );
    expect(JSON.parse(found.daily)).toEqual([2, 2, 2, 2, 1, 1]);
  });
});
