import { REDIRECTS } from '../parts/scopes.ts';
import type { Report } from '../report.ts';
import { byUrlAndStatus } from './by-url-and-status.ts';

export const redirects: Report = byUrlAndStatus(REDIRECTS, {
  id: 'redirects',
  title: 'Redirects (3xx)',
  purpose: 'The URLs that sent the client on to another. A 304 is no redirect, and is left out.',
  advice:
    'Point your links and sitemaps at the final URL, and use 301 or 308 for a move that is permanent.',
  whenEmpty: 'No request was redirected.',
});
