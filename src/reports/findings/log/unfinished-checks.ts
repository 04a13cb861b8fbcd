import type { Row } from '../../../store/engine/rows.ts';
import { counted, prose } from '../../parts/words.ts';
import type { Rule } from '../rule.ts';

function quoted(looksFor: string): string {
  return `“${looksFor}”`;
}

/** Whether these rows of `findings` say that the rule ran out of memory. */
export function isUnfinished({ looksFor }: Rule, findings: readonly Row[]): boolean {
  const notice = findings.find(({ finding }) => finding === unfinishedChecks.id);
  return String(notice?.summary).includes(quoted(looksFor));
}

/** It speaks of the rules that were run before it, so it comes last. */
export const unfinishedChecks: Rule = {
  id: 'unfinished-checks',
  looksFor: 'Whether every check had the memory to finish',
  needs: [],
  isCertain: true,
  dating: 'none',
  async find(evidence, { unfinished }) {
    if (unfinished.length === 0) return [];
    const rows = await evidence.measure([]);
    return [
      {
        severity: 'medium',
        title: `${counted(unfinished.length, 'check')} could not be finished`,
        summary: prose`The database ran out of memory on these ${counted(rows.requests, 'request')}.
          Not checked: ${unfinished.map(quoted).join(', ')}.`,
        why: 'The site may have such a problem, though none is listed.',
        advice:
          'Filter to a shorter period or to one host. Or use the crawltrail command, which is not held to the page’s memory.',
        stake: 1,
        rows,
        report: 'hourly',
      },
    ];
  },
};
