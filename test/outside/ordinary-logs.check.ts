import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chooseClient, NetworkSet } from '../../bots/addresses.ts';
import { classifyAgent } from '../../bots/classify.ts';
import { analyze, file } from '../ingest/pipeline/harness.ts';

const folder = join(process.env.CRAWLTRAIL_OUTSIDE, 'ordinary-logs');
const expected = JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'));

function asRequest(row) {
  return {
    ...row,
    time: new Date(row.time).toISOString(),
    ip: row.addressChain && chooseClient(row.addressChain.split(', '), new NetworkSet([])),
    user_agent: row.userAgent || null,
    duration_ms: row.microseconds === null ? null : row.microseconds / 1000,
    bot: row.userAgent === null ? null : (classifyAgent(row.userAgent)?.name ?? null),
  };
}

const TUNINGS = { whole: {}, 'in small pieces': { chunkSize: 7, rangeSize: 100 } };

for (const [how, tuning] of Object.entries(TUNINGS)) {
  test.each(Object.keys(expected))(`%s, read ${how}`, async (name) => {
    const { rows } = await analyze([file(name, readFileSync(join(folder, name)))], { tuning });
    const requests = rows.toSorted((a, b) => a.time - b.time).map(asRequest);
    expect(requests).toMatchObject(expected[name]);
  });
}
