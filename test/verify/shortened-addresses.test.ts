import { expect, test } from 'vitest';
import { times } from '../reports/support.ts';
import { analysisOf } from '../support/analysis.ts';
import { GPTBOT, line } from '../support/log-lines.ts';

const CHATGPT_USER = 'Mozilla/5.0 (compatible; ChatGPT-User/1.0; +https://openai.com/bot)';
const listOf = (sourceId, prefix) => ({ sourceId, date: '2026-10-13', prefixes: [prefix] });

test('where a host zeroes each address, a list can vouch for a block and accuses nobody', async () => {
  const requests = [
    ...times(20, (n) => ({ ip: `100.70.${n}.0` })),
    ...times(12, () => ({ ip: '192.0.2.0', agent: GPTBOT })),
    ...times(12, () => ({ ip: '198.51.100.0', agent: CHATGPT_USER })),
  ];
  const analysis = await analysisOf(`${requests.map(line).join('\n')}\n`, {
    rangeLists: [listOf('gptbot', '192.0.2.0/24'), listOf('chatgpt-user', '198.51.100.144/28')],
  });
  const verdicts = await analysis.sql(
    'SELECT DISTINCT bot, verification FROM requests WHERE bot IS NOT NULL ORDER BY bot',
  );
  expect(verdicts.map(Object.values)).toEqual([
    ['ChatGPT-User', 'unverifiable'],
    ['GPTBot', 'verified'],
  ]);
  const findings = (await analysis.report('findings')).map(({ finding }) => finding);
  expect(findings).toContain('shortened-addresses');
  expect(findings).not.toContain('fake-crawlers');
  await analysis.close();
});
