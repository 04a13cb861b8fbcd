import definition from 'virtual:definition';
import { filterFromParams } from '../filter/params.ts';
import { hasEnded } from '../findings/life/words.ts';
import { ascending, requestCount } from '../parts/columns.ts';
import type { ReasonedReport } from '../report.ts';

/** The problems that pass a test, ranked anew. */
function problemsThat(
  areListed: (problem: { isOver: boolean; isDismissed: boolean }) => boolean,
): ReasonedReport['part'] {
  return {
    of: 'findings',
    pick(rows, { settings: { dismissed = [] } }) {
      const listed = rows.filter((row) =>
        areListed({
          isOver: hasEnded(row),
          isDismissed: dismissed.some(({ key }) => key === row.key),
        }),
      );
      return listed.map((row, index) => ({ ...row, rank: index + 1 }));
    },
  };
}

export const findings: ReasonedReport = {
  id: 'findings',
  title: 'Findings',
  group: 'Overview',
  purpose: 'What to fix first: the most serious, and then those with most at stake for search.',
  advice: 'Start at the top. Where there is a fix to paste, open it.',
  whenEmpty: 'No problem is open. That says nothing of the checks that could not run.',
  needs: [],
  definition,
  // The rules are not part of the first screen's script.
  reason: async (inquiry, tell) =>
    (await import('../findings/gather.ts')).gatherFindings(inquiry, tell),
  part: problemsThat(({ isOver, isDismissed }) => !isOver && !isDismissed),
  columns: [
    { name: 'finding', label: 'Rule', type: 'text', hidden: true },
    { name: 'severity', label: 'Severity', type: 'text' },
    { name: 'title', label: 'Finding', type: 'prose' },
    { name: 'summary', label: 'What the log shows', type: 'prose' },
    { name: 'advice', label: 'What to do', type: 'prose' },
    requestCount('requests', 'Requests touched'),
    { name: 'report', label: 'Report', type: 'text', hidden: true },
    { name: 'filter', label: 'Filter', type: 'text', hidden: true },
    { name: 'why', label: 'Why it matters', type: 'prose' },
    { name: 'confidence', label: 'How sure', type: 'prose' },
    { name: 'examples', label: 'Examples', type: 'prose' },
    { name: 'fix', label: 'Fix', type: 'prose' },
    { name: 'fixes', label: 'Every fix', type: 'prose', hidden: true },
    { name: 'rank', label: 'Rank', type: 'count', hidden: true },
    { name: 'quotes', label: 'Quoted in full', type: 'prose', hidden: true },
    { name: 'rehearsal', label: 'Rehearsal of the fixes', type: 'prose', hidden: true },
    { name: 'key', label: 'Key', type: 'text', hidden: true },
    { name: 'began', label: 'Began', type: 'day' },
    { name: 'last_seen', label: 'Last seen', type: 'day' },
    { name: 'state', label: 'State', type: 'text' },
    { name: 'may_be_older', label: 'May be older than the log', type: 'boolean', hidden: true },
    { name: 'recent_requests', label: 'Requests in the last 7 days', type: 'count' },
    { name: 'proof', label: 'Since then', type: 'prose' },
    { name: 'done_when', label: 'Done when', type: 'prose', hidden: true },
    { name: 'daily_from', label: 'Daily from', type: 'day', hidden: true },
    { name: 'daily', label: 'Daily requests', type: 'text', hidden: true },
  ],
  keys: ['finding', 'filter'],
  sort: ascending('rank'),
  chart: null,
  comparable: false,
  requestsBehind: (row) => filterFromParams(String(row.filter)),
};

export const fixed: ReasonedReport = {
  ...findings,
  id: 'fixed',
  title: 'Fixed',
  purpose: 'Problems that have ended, the latest first, each with what the log shows since.',
  advice:
    'Where it is unproven, ask for one of its URLs yourself, or look again with the next log.',
  whenEmpty: 'No problem has ended within this log.',
  part: problemsThat(({ isOver, isDismissed }) => isOver && !isDismissed),
};

/** For the page alone, which offers to bring them back. */
export const dismissedFindings: ReasonedReport = {
  ...findings,
  id: 'dismissed',
  part: problemsThat(({ isDismissed }) => isDismissed),
};
