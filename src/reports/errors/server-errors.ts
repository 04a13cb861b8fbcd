import { SERVER_ERRORS } from '../parts/scopes.ts';
import type { Report } from '../report.ts';
import { byUrlAndStatus } from './by-url-and-status.ts';

export const serverErrors: Report = byUrlAndStatus(SERVER_ERRORS, {
  id: 'server-errors',
  title: 'Server errors (5xx)',
  purpose: 'The URLs on which the server failed, and when.',
  advice: 'Fix these first: search engines slow their crawl when they meet server errors.',
  whenEmpty: 'No request was answered with a server error.',
});
