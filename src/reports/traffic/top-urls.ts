import type { Report } from '../report.ts';
import { crawledUrls } from './crawled-urls.ts';

export const topUrls: Report = crawledUrls('url IS NOT NULL', {
  id: 'top-urls',
  title: 'Most crawled URLs',
  purpose: 'The URLs that bots ask for most, with the last answer that each gave.',
  advice: 'Your most valuable pages should be near the top; if they are not, link to them more.',
  whenEmpty: 'No bot asked for a URL.',
});
