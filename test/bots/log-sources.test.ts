import { expect, test } from 'vitest';
import { LOG_SOURCES } from '../../src/ui/start/log-sources.ts';

test.each([
  ['Cloudflare', /Every plan has Logpush.*no history, so turn it on now/],
  ['Kinsta', /only four days/],
])('the advice for %s says how far back its logs go', (host, advice) => {
  expect(new Map(LOG_SOURCES).get(host)).toMatch(advice);
});
