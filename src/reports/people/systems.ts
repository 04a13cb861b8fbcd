import type { Report } from '../report.ts';
import { byVersion } from './by-version.ts';

export const systems: Report = byVersion('os', 'System', {
  id: 'systems',
  title: 'Operating systems',
  purpose: 'The operating systems that people use, by major version.',
  advice:
    'Read versions with care: most browsers now say Windows 10, macOS 10 or Android 10 whatever they run on.',
});
