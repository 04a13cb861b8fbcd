import { is } from '../filter/filter.ts';
import { healthRows } from '../health/checks.ts';
import { largestFirst } from '../parts/columns.ts';
import type { Report } from '../report.ts';

export const logHealth: Report = {
  id: 'log-health',
  title: 'Log health',
  group: 'Overview',
  purpose:
    'How each file was read, and anything in the log that could make the other reports mislead.',
  advice: 'Settle each warning before you act on the figures or pass them on.',
  whenEmpty: 'No log has been read.',
  needs: [],
  sql: healthRows,
  columns: [
    { name: 'severity', label: 'Level', type: 'text' },
    { name: 'check', label: 'Check', type: 'text' },
    { name: 'message', label: 'What was found', type: 'prose' },
    { name: 'source', label: 'File', type: 'text' },
    { name: 'line', label: 'First line', type: 'number' },
    { name: 'count', label: 'Count', type: 'number', hint: 'Of requests, lines or hours' },
    { name: 'example', label: 'Example', type: 'text' },
    { name: 'affected', label: 'Requests affected', type: 'number', hidden: true },
  ],
  keys: ['check', 'source', 'message'],
  sort: largestFirst('severity', 'affected'),
  chart: null,
  comparable: false,
  requestsBehind: (row) => (row.source ? [is('source', row.source)] : []),
};
