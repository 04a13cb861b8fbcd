import type { Report } from '../report.ts';
import { crawledUrls } from './crawled-urls.ts';

export const parameterUrls: Report = crawledUrls("url LIKE '%?_%'", {
  id: 'parameter-urls',
  title: 'URLs with parameters',
  purpose: 'The URLs with a query string that bots ask for, which are often copies of other pages.',
  advice:
    'Link to the clean URL, and disallow sorting, filtering and session parameters in robots.txt.',
  whenEmpty: 'No bot asked for a URL with a query string.',
});
