import { expect, test } from 'vitest';
import { logOf, REAL_GOOGLE, shareAnalysis, times } from '../reports/support.ts';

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
