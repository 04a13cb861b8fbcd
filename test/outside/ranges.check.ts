import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { NetworkSet } from '../../bots/addresses.ts';
import { isRangeList, parseRangeList } from '../../bots/ranges/parse.ts';
import { sourceForFileName } from '../../bots/ranges/sources.ts';

test.each([
  ['common-crawlers.json', 'google-common', '2026-08-21'],
  ['special-crawlers.json', 'google-special', '2026-08-21'],
  ['bingbot.json', 'bingbot', null],
  ['gptbot.json', 'gptbot', null],
  ['ips-v4', 'cloudflare-v4', null],
  ['ips-v6', 'cloudflare-v6', null],
])('%s is read whole', (fileName, sourceId, date) => {
  const path = join(process.env.CRAWLTRAIL_OUTSIDE ?? '', 'outside/ip-ranges', fileName);
  const text = readFileSync(path, 'utf8');
  const written = [...new Set(text.match(/[\da-f.:]+\/\d+/g))];

  expect(sourceForFileName(fileName)?.id).toBe(sourceId);
  expect(isRangeList(text)).toBe(true);
  const list = parseRangeList(text);
  expect(list.date).toBe(date);
  expect(list.prefixes).toHaveLength(written.length);
  const networks = new NetworkSet(list.prefixes);
  expect(written.filter((cidr) => !networks.has(cidr.split('/')[0]))).toEqual([]);
});
