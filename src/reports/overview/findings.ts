import definition from 'virtual:definition';
import { filterFromParams } from '../filter/params.ts';
import { ascending, requestCount } from '../parts/columns.ts';
import type { ReasonedReport } from '../report.ts';

export const findings: ReasonedReport = {
  id: 'findings',
  title: 'Findings',
  group: 'Overview',
  purpose: 'What to fix first: the most serious, and then those with most at stake for search.',
  advice: 'Start at the top. Where there is a fix to paste, open it.',
  whenEmpty: 'No check that could run found a problem. That says nothing of those that could not.',
  needs: [],
  definition,
  // The rules are not part of the first screen's script.
  reason: async (inquiry) => (await import('../findings/gather.ts')).gatherFindings(inquiry),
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
  ],
  keys: ['finding', 'filter'],
  sort: ascending('rank'),
  chart: null,
  comparable: false,
  requestsBehind: (row) => filterFromParams(new URLSearchParams(String(row.filter))),
};
