import type { Report } from '../../reports/report.ts';

/** A report's place in the audit. */
export interface AuditPart {
  id: string;
  hasChart?: true;
  /** The columns that fit on paper; none for a chart alone. */
  columns: string[];
  /** For a report whose own words suit only the screen. */
  wording?: Partial<Pick<Report, 'title' | 'purpose'>>;
}

export const AUDIT_PARTS: AuditPart[] = [
  {
    id: 'hourly',
    hasChart: true,
    columns: [],
    wording: {
      title: 'Traffic over time',
      purpose: 'All requests, with how many came from bots and how many failed.',
    },
  },
  { id: 'bot-categories', hasChart: true, columns: [] },
  {
    id: 'bots',
    columns: ['bot', 'category', 'requests', 'urls', 'error_rate', 'verified_share', 'spoofed'],
  },
  { id: 'daily-crawls', hasChart: true, columns: [] },
  { id: 'mobile-desktop', hasChart: true, columns: [] },
  { id: 'blocked-bots', columns: ['bot', 'requests', 'share', 'last_seen'] },
  { id: 'ai-bots', columns: ['bot', 'operator', 'purpose', 'requests', 'urls', 'bytes'] },
  {
    id: 'ai-operators',
    columns: ['ai_operator', 'training', 'search', 'user_fetches', 'visits', 'crawls_per_visit'],
  },
  { id: 'ai-dead-links', columns: ['host', 'url', 'requests', 'operators'] },
  {
    id: 'sections',
    columns: ['host', 'section', 'requests', 'share', 'urls', 'error_rate'],
    wording: { purpose: 'How bots’ requests divide between the site’s directories.' },
  },
  { id: 'parameters', columns: ['parameter', 'requests', 'share', 'distinct_values', 'urls'] },
  { id: 'uncrawled', columns: ['host', 'url', 'lastmod', 'other_requests'] },
  { id: 'orphans', columns: ['host', 'url', 'requests', 'last_crawl'] },
  { id: 'robots-violations', columns: ['bot', 'host', 'url', 'requests', 'rule'] },
  {
    id: 'error-patterns',
    columns: ['host', 'pattern', 'status', 'requests', 'bot_requests', 'urls'],
  },
  {
    id: 'server-errors',
    columns: ['host', 'url', 'status', 'requests', 'bot_requests', 'last_seen'],
  },
  { id: 'redirects', columns: ['host', 'url', 'status', 'requests', 'bot_requests'] },
  { id: 'soft-404', columns: ['host', 'url', 'requests', 'bot_requests', 'size'] },
  { id: 'slow-urls', columns: ['host', 'url', 'median_ms', 'p95_ms', 'requests', 'gave_up'] },
  { id: 'crawl-budget', hasChart: true, columns: [] },
  { id: 'bandwidth-categories', hasChart: true, columns: [] },
];
