import type { Report } from '../report.ts';
import { byVersion } from './by-version.ts';

export const browsers: Report = byVersion('browser', 'Browser', {
  id: 'browsers',
  title: 'Browsers',
  purpose: 'The browsers that people use, by major version.',
  advice: 'Test your site in the top few; much traffic from a very old version is usually a bot.',
});
