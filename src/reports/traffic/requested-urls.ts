import { byUrlAndStatus } from '../errors/by-url-and-status.ts';
import type { Report } from '../report.ts';

export const requestedUrls: Report = {
  ...byUrlAndStatus([], {
    id: 'requested-urls',
    title: 'All URLs',
    purpose: 'Every URL that anyone asked for, with each answer that it gave.',
    advice: 'Add a filter to see what one bot, address or kind of noise asks for.',
    whenEmpty: 'There are no requests.',
  }),
  group: 'Traffic',
  needs: [],
  opensWith: [],
  slicedBy: 'url',
};
