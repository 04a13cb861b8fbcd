import { is, isNot } from '../filter/filter.ts';
import type { Report } from '../report.ts';
import { byUrlAndStatus } from './by-url-and-status.ts';

export const clientErrors: Report = byUrlAndStatus([is('status', '4xx'), isNot('status', 404)], {
  id: 'client-errors',
  title: 'Other 4xx errors',
  purpose: 'The URLs that refused a request, as forbidden, gone, too frequent or malformed.',
  advice: 'Make sure that no page which should be found answers 401, 403 or 429.',
  whenEmpty: 'No request was answered with a 4xx other than 404.',
});
