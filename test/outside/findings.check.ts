import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectFindingsEqualTheirRows } from '../findings/contract.ts';
import { where, withAnalysis } from '../reports/support.ts';

const folder = join(process.env.CRAWLTRAIL_OUTSIDE, 'outside/logs');

/** What matters most in each log: model-labelled, with figures counted from the raw lines. */
const EXPECTED = {
  'lnav-shop-2019.log': [
    ['crawl-trap', /105 of Googlebot’s 160 requests .* \/filter\/ and \/m\/filter\//],
    ['crawl-errors', /11 of the 35 requests .* Products/],
  ],
  'elastic-2015.log': [
    ['broken-links', /29 requests/],
    ['heavy-file', /sample\.log .* 47%/],
    ['unrewarded-crawl', /^220 of .* Tags .* Feeds \(18%\)/],
  ],
  'advertools-2021.log': [['probes', /Scanners/]],
  'advertools-2023.log': [['short-log', /129 requests/]],
};

test.each(Object.entries(EXPECTED))(
  '%s leads with its real problems, and has no other serious finding',
  (name, expected) =>
    withAnalysis({ [name]: readFileSync(join(folder, name)) }, {}, async (analysis) => {
      const findings = await analysis.report('findings');
      const top = findings
        .slice(0, expected.length)
        .map(({ finding, summary }) => [finding, summary]);
      expect(top).toEqual(expected.map(([rule, says]) => [rule, expect.stringMatching(says)]));
      expect(findings.slice(expected.length).filter(({ severity }) => severity !== 'low')).toEqual(
        [],
      );
      for (const filter of ['', 'who=bots', 'resource=html']) {
        await expectFindingsEqualTheirRows(analysis, where(filter));
      }
    }),
);
